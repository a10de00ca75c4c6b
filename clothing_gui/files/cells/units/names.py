"""Units of mass, and the words for them and around them."""

from dataclasses import dataclass

from clothing_gui.files.cells.vocabulary import Words
from clothing_gui.language.messages import translatable, translated

_POUND = 0.45359237


@dataclass(frozen=True)
class Unit:
    """Its names are translated only when shown, as units are kept in caches."""

    kg: float
    plural: str  # as in "read as tonnes"
    singular: str  # as in "prices per tonne"
    base: "Unit | None" = None  # what those two call {units} and {unit}
    number: str = ""  # and what they call {number}
    money: float = 1  # of a price's unit: 0.01 for cents
    count: float = 1  # 100 for 100 pounds

    @property
    def mass(self) -> float:
        """In kg, whatever the money."""
        return self.kg * self.money

    @property
    def name(self) -> str:
        return self._filled_in(self.plural)

    @property
    def name_of_one(self) -> str:
        return self._filled_in(self.singular)

    def as_shown(self, by: float) -> "Unit":
        """For cells whose format shows them divided by thousands."""
        if by == 1:
            return self
        return Unit(
            self._kg_in(by), translatable("{units} as shown"), translatable("{unit} as shown"), self, money=self.money
        )

    def times(self, count: float) -> "Unit":
        if count == 1:
            return self
        name = translatable("{number} {units}")
        return Unit(self._kg_in(count), name, name, self, f"{count:,.10g}", self.money, self.count * count)

    def with_money_in(self, size: float) -> "Unit":
        """For prices in cents or thousands, which count as prices for another mass."""
        if size == 1:
            return self
        plural = translatable("{units}, with money in units of {number}")
        singular = translatable("{unit}, with money in units of {number}")
        return Unit(self.kg / size, plural, singular, self, f"{size:,g}", size, self.count)

    def _kg_in(self, count: float) -> float:
        return float(f"{self.kg * count:.15g}")

    def _filled_in(self, message: str) -> str:
        if self.base is None:
            return translated(message)
        return translated(message, units=self.base.name, unit=self.base.name_of_one, number=self.number)


KG = Unit(1, translatable("kilograms"), translatable("kilogram"))
TONNE = Unit(1000, translatable("tonnes"), translatable("tonne"))
POUND = Unit(_POUND, translatable("pounds"), translatable("pound"))
GRAM = Unit(0.001, translatable("grams"), translatable("gram"))
SHORT_TON = Unit(907.18474, translatable("short tons"), translatable("short ton"))
LONG_TON = Unit(1016.0469088, translatable("long tons"), translatable("long ton"))
CATTY = Unit(0.6, translatable("Taiwanese catties (台斤)"), translatable("Taiwanese catty (台斤)"))
CHINESE_CATTY = Unit(0.5, translatable("Chinese catties (市斤)"), translatable("Chinese catty (市斤)"))
QUINTAL = Unit(100, translatable("quintals of 100 kg"), translatable("quintal of 100 kg"))
TON = Unit(1000, translatable("tons, taken as metric tonnes"), translatable("ton, taken as metric tonnes"))

# What the planner may state, by the words that the command line takes.
CHOICES = {
    "kg": KG,
    "t": TONNE,
    "lb": POUND,
    "g": GRAM,
    "100kg": KG.times(100),
    "kt": TONNE.times(1000),
    "short-ton": SHORT_TON,
    "long-ton": LONG_TON,
    "catty": CATTY,
}

# These mean a unit wherever they stand.
PLAIN_NAMES = {
    KG: Words(
        "kg kgs kgm κιλά kilos kilo's kilogram kilograms kilogramm kilogramme kilogrammes kilogramo kilogramos "
        "quilos quilogramas chili chilogrammi kilogramy kilogramów kilogramů kiloa kilogrammaa кг килограмм "
        "килограммах 公斤 千克 キログラム 킬로그램 กก กิโลกรัม كغ كجم किग्रा কেজি"
    ),
    TONNE: Words(
        "tonne tonnes tonnen toneladas tonelada tonnellate tonnellata tonn tonnia tonnit tonnes tonach tunach tuny "
        "tonna tone tonelades tấn τόνοι τόνους тонн тонна тонны тоннах тонну tonneina tm टन 公噸 公吨 ตัน طن"
    ),
    TON: Words("tons"),
    POUND: Words("lbs ポンド 파운드"),
    GRAM: Words("grams grammes gramos 公克 グラム 그램"),
    CATTY: Words("台斤 臺斤"),
    CHINESE_CATTY: Words("市斤"),
    QUINTAL: Words("qtl qtls qli quintali quintaux dezitonnen doppelzentner 公擔 公担"),
    CHOICES["kt"]: Words("kilotonne kilotonnes kilotonnen kilotons"),
}
# These are also letters, names, money or parts of words, so they need something to vouch for them.
SHORT_NAMES = {
    KG: Words("kilo キロ"),
    TONNE: Words("t mt mts mg to te tne tonnage tun tona tony т тн 噸 吨 頓 トン 톤"),
    TON: Words("ton"),
    POUND: Words("lb pound pounds libra libras 磅"),
    GRAM: Words("g gr gram gramm г 克"),
    QUINTAL: Words("dt dz ц"),
    CHOICES["kt"]: Words("kt"),
}
KINDS_OF_TON = {
    SHORT_TON: Words("short us usa sh american cortas courtes 短 美"),
    LONG_TON: Words("long imperial largas longues 長 长 英"),
    TONNE: Words("metric métriques métricas metrische"),
}
SCALES = {
    100: Words("hundred hundreds 百"),
    1e3: Words(
        "thousand thousands ths thsd thous tsd tausend mille milliers mil miles milhares migliaia duizend tys "
        "tis tusen tusind tuhat tuhatta ezer bin ribu nghìn ngàn тыс тысяч тис χιλιάδες พัน ألف हजार 千 仟 천"
    ),
    1e4: Words("萬 万 만"),
    1e5: Words("lakh lakhs लाख"),
    1e6: Words("million millions millionen mio mn mln millones milhões milioni miljoen milyon млн 百萬 百万 백만 ล้าน"),
}
# Some of these have several sizes. The rest are rare enough for a question to cost little.
UNKNOWN_MASSES = Words(
    "oz ounce ounces cwt hundredweight stone stones quintal quintals quintales tn tns st zentner ztr pfund "
    "maund maunds arroba arrobas picul piculs catty catties jin 斤 擔 担 兩 貫 근"
)
PACKS = Words(
    "bale bales bag bags sack sacks box boxes pallet pallets container containers piece pieces pcs pc each ea item "
    "pair pairs paar paire paires "
    "items roll rolls litre litres liter liters gallons cubic cbm metre metres meter meters yard yards ballen sack "
    "säcke stück stk balle balles sac sacs pièce pièces fardo fardos paca pacas saco sacos pieza piezas balla "
    "袋 包 捆 件 箱 車 個 立方米 立方公尺 公升 枚 개 포대"
)
REMARKS = Words(
    "approx aprox estim факт ca circa est estimate actual real dry wet raw new "
    "old own final paid billed in out en im w v i em "
    "of de di x total sum all avg mean only ist soll sec seco reel a b c d e 淨 净 毛 乾 濕 約"
)
IN = Words("in en em im w v i în в σε 以")
PER = Words("per pro je par por pr za за a à al la le the 每 ต่อ")
FIRM_PER = Words("per pro par por 每")
PER_AFTER = Words("당 あたり 当たり 當")
CENTS = Words("cent cents ct cts centimes céntimos pence")
HEADS_AND_AREAS = Words("capita person head inhabitant household einwohner ew hab habitant habitante m km ha 人 인")
