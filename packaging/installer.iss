; Installs for the current user alone, so that it needs no administrator.
; installers.py defines Version and Source.

[Setup]
AppId=ClothingPlanner
AppName=Clothing Planner
AppVersion={#Version}
DefaultDirName={autopf}\Clothing Planner
DisableProgramGroupPage=yes
PrivilegesRequired=lowest
; Qt needs Windows 10, version 1809.
MinVersion=10.0.17763
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
LicenseFile={#Source}\LICENSE
OutputBaseFilename=clothing-planner-{#Version}-setup
UninstallDisplayIcon={app}\Clothing Planner.exe
SolidCompression=yes
WizardStyle=modern

[Tasks]
Name: desktopicon; Description: "{cm:CreateDesktopIcon}"; Flags: unchecked

[InstallDelete]
; An older version's libraries must not mix with these.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Source}\*"; DestDir: "{app}"; Flags: recursesubdirs ignoreversion

[Icons]
Name: "{autoprograms}\Clothing Planner"; Filename: "{app}\Clothing Planner.exe"
Name: "{autodesktop}\Clothing Planner"; Filename: "{app}\Clothing Planner.exe"; Tasks: desktopicon

[Run]
Filename: "{app}\Clothing Planner.exe"; Description: "{cm:LaunchProgram,Clothing Planner}"; Flags: nowait postinstall skipifsilent
