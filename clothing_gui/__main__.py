import sys

from clothing_gui.cli.main import main

sys.exit(main())
