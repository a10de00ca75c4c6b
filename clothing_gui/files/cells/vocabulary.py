"""The words that plants' files use for totals, weights, money, months, yes and no, and the usual columns."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cached_property, lru_cache

_NOT_LETTERS = {code: None for code in range(128) if not chr(code).isalpha()}
NO_DIGITS = str.maketrans("0123456789", " " * 10)


def words_of(text: str) -> list[str]:
    """Lower-case words without accents. `NetWeight_kg` gives net, weight, kg."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKD", text))
    text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", text))
    return re.findall(r"(?:[^\W\d_]|[\u0900-\u0e7f])+", text.casefold().replace("ı", "i"))


def _is_thai(word: str) -> bool:
    return "\u0e00" <= word < "\u0e80"


class Words:
    """A set of words in several languages."""

    def __init__(self, listing: str) -> None:
        self._words = frozenset("".join(words_of(word)) for word in listing.split())
        # Chinese, Japanese, Korean and Thai run words together, and so does German.
        self._parts = [
            word for word in self._words if len(word) >= (2 if word >= "\u3000" else 3 if _is_thai(word) else 6)
        ]

    @cached_property
    def _anywhere(self) -> re.Pattern[str]:
        return re.compile("|".join(filter(str.isascii, self._words)) or "(?!)")

    def __contains__(self, word: str) -> bool:
        """For one of `words_of`."""
        return word in self._words

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def equals(self, text: str) -> bool:
        return "".join(words_of(text)) in self._words

    def stands_in(self, text: str) -> bool:
        """As a whole word."""
        words = words_of(text)
        return "".join(words) in self._words or not self._words.isdisjoint(words)

    def appears_in(self, text: str) -> bool:
        """As a word, or as part of a compound."""
        if text.isascii() and not self._anywhere.search(text.lower().translate(_NOT_LETTERS)):
            return False  # far quicker, for the many names in a long file
        words = words_of(text)
        joined = "".join(words)
        return joined in self._words or not self._words.isdisjoint(words) or any(part in joined for part in self._parts)


TOTAL = Words(
    "total totals totaal totale totales totalt totaux subtotal sous-total grand-total total-general sum summe summa "
    "gesamt gesamtsumme insgesamt zwischensumme suma soma somme razem ogółem "
    "celkem toplam yhteensä i-alt итого всего "
    "合計 合计 總計 总计 総計 小計 小计 共計 共计 總和 总和 計 합계 총계 소계 "
    "ergebnis gesamtergebnis teilergebnis eindtotaal ukupno skupaj spolu kokku разом "
    "총합 계 tổng tổng-cộng รวม σύνολο összesen jumlah"
)
AVERAGE = Words(
    "average averages avg mean mittelwert durchschnitt moyenne promedio média "
    "gemiddelde średnia ortalama среднее "
    "平均 평균 เฉลี่ย"
)
CARRIED = Words(
    "carried-forward brought-forward c/f b/f opening-balance riporto übertrag "
    "à-reporter suma-y-sigue 承前 過次頁 繰越 이월 ยกมา ยกไป"
)
OF_WHICH = re.compile(
    r"\W*(?:of which|thereof|davon|darunter|dont|di cui|de (?:los|las) cuales|waarvan|w tym|в том числе)\b"
    r"|\W*(?:其中|うち)",
    re.IGNORECASE,
)
UNIT = Words(
    "unit units uom einheit einheiten mengeneinheit unité unités unidad unidade "
    "unità eenheid jednostka jednotka birim "
    "enhet yksikkö единица 單位 单位 単位 단위 หน่วย"
)
MONEY = Words(
    "price prices cost costs value vat tax fee charge-amount paid payment payable invoice revenue rate tariff preis "
    "preise einzelpreis kosten betrag nettobetrag nettopreis nettowert wert mwst ust prix montant tva ht ttc precio "
    "precios importe iva valor preço prezzo prezzi importo prijs bedrag btw cena "
    "ceny kwota wartość fiyat tutar kdv "
    "цена стоимость сумма ндс 單價 单价 単価 價格 价格 価格 售價 金額 金额 稅額 税额 단가 가격 금액 ราคา จำนวนเงิน"
)
CURRENCIES = Words(
    "twd ntd nt usd eur gbp jpy cny rmb krw bdt inr chf cad aud nzd hkd sgd sek nok dkk pln czk brl mxn zar pkr thb "
    "euro euros dollar dollars sterling yen yuan rupees baht zł kč kr rs tl руб 元 円 圓 원 บาท"
)
YES = Words("yes y true x on include included ja j oui vrai si sim wahr verdadero tak да 是 有 はい 예 네")
NO = Words("no n false off exclude excluded nein nee non faux falsch falso nao nie нет 否 無 无 いいえ 아니오 아니요")
TICKS = {"1": True, "✓": True, "✔": True, "√": True, "☑": True, "0": False, "✗": False, "☐": False}
NET = Words("net nett netto neto liquido nettogewicht čistá нетто 淨重 净重 正味 실중량 순중량 สุทธิ")
GROSS = Words(
    "gross brutto brut bruto bruta lordo laden loaded bruttogewicht брутто 毛重 總重 总重 総重量 총중량 รถหนัก"
)
TARE = Words(
    "tare tara tarra taara dara unladen empty taragewicht leergewicht тара 皮重 空重 空車重 空车重 風袋 공차중량 รถเปล่า"
)
NOT_THE_WEIGHT = Words(
    "co per year month pieces pcs bags bales count max maximum min average avg mean cumulative running unit vehicle "
    "reject rejected rejects deduction contamination moisture"
)
_NUMBER_ENDINGS = ("編號", "编号", "號碼", "号码", "單號", "单号", "番号", "번호", "nummer")
NUMBERING = Words(
    "no nr n id number num numero nummer code ref reference name nom nombre nome naam 序號 序号 名稱 名称 名前 이름"
)
WEIGHT = Words(
    "weight wt mass gewicht menge masse poids peso massa vikt vægt vekt paino "
    "waga masa hmotnost ağırlık вес масса "
    "重量 重さ 淨重 净重 중량 무게 발생량 수거량 回收量 回収量 khối-lượng น้ำหนัก"
)
QUANTITY = Words("quantity qty amount quantité cantidad quantidade quantità hoeveelheid ilość 數量 数量 수량")
COUNT = Words(
    "count pieces pcs items garments qty quantity anzahl stück nombre quantité cantidad 件數 件数 枚数 數量 数量 수량"
)

# What other people call each of our columns.
HEADERS = {
    "Batch": Words(
        "batch lot lote lotto charge partie partij partia parti bale ballen ticket docket load consignment lieferung "
        "slip wiegeschein партия 磅單 磅单 批次 批號 批号 單號 单号 編號 编号 ロット バッチ 番号 배치 로트 번호"
    ),
    "Include": Words("include included use active 納入 包含 포함"),
    "Note": Words(
        "note notes comment comments remark remarks bemerkung notiz remarque "
        "commentaire nota observaciones 備註 备注 備考 비고"
    ),
    "Product": Words("product produkt produit producto produto prodotto 產品 产品 製品 제품"),
    "Material": Words(
        "material materials item article artikel matière matériau materiale materiaal "
        "description 材料 原料 品名 品項 재료 자재 품목"
    ),
    "Method": Words("method methode méthode método 方法 방법"),
    "Category": Words("category grade pile kategorie sorte catégorie categoría 類別 类别 等級 分類 분류 등급"),
    "Share": Words("share percent percentage anteil part proportion 比例 占比 佔比 割合 비율"),
    "Minimum (kg)": Words("minimum min mindestmenge 最低 下限 최소"),
    "Capacity (kg)": Words("capacity max maximum kapazität capacité capacidad 產能 产能 上限 최대"),
    "Selling price per kg": Words("price preis verkaufspreis prix precio 售價 售价 價格 价格 単価 단가"),
    "CO2e avoided per kg": Words("co carbon"),
    "Sorting cost per kg": Words("cost kosten coût costo 成本 비용"),
    "Price": Words("price cost preis prix precio preço prezzo prijs cena цена 單價 单价 単価 價格 价格 価格 단가 가격"),
    "Scenario": Words("scenario szenario escenario 情境 情景"),
}
# And each of our choices.
CHOICES = {
    "Reuse": Words(
        "reuse reused reusable rewear rewearable resale second-hand wiederverwendung réemploi réutilisation "
        "reutilización riuso hergebruik 再使用 リユース 재사용"
    ),
    "Recycling": Words(
        "recycling recycle recycled recyclable downcycling downcycled recyclage reciclaje reciclagem riciclo "
        "переработка 回收 再生 リサイクル 재활용"
    ),
    "Energy": Words(
        "energy energy-recovery waste-to-energy energy-from-waste efw incineration incinerated burnt burned fuel "
        "rdf srf energie verbrennung incinération incineración verbranding energia энергия "
        "能源 能源回收 焚化 熱回収 焼却 에너지"
    ),
}


_MONTHS = [
    words_of(year)
    for year in (
        "january february march april may june july august september october november december",
        "januar februar märz april mai juni juli august september oktober november dezember",
        "jänner feber mrz apr mai jun jul aug sep okt nov dez",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
        "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
        "januari februari maart april mei juni juli augustus september oktober november december",
        "januari februari mrt april maj juni juli augusti september oktober november desember",
        "styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień",
        "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec",
        "ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık",
        "tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu",
        "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь",
        "一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月",
        "มกราคม กุมภาพันธ์ มีนาคม เมษายน พฤษภาคม มิถุนายน กรกฎาคม สิงหาคม กันยายน ตุลาคม พฤศจิกายน ธันวาคม",
    )
]


def month_named(word: str) -> int | None:
    """From 1 to 12, for one of `words_of` that is a month's name or the start of it."""
    months = (number for year in _MONTHS for number, name in enumerate(year, 1) if name.startswith(word))
    return next(months, None) if len(word) > 2 or word.endswith("月") else None


def mentions_summary(label: str) -> bool:
    """Whether it speaks of a total, an average or a sum carried forward."""
    return _mentions_summary(label.translate(NO_DIGITS))  # without digits, 50,000 ticket numbers are one word


@lru_cache(maxsize=1_024)
def _mentions_summary(label: str) -> bool:
    return _SUMMARIES.appears_in(label)


_SUMMARIES = Words(" ".join([*TOTAL, *AVERAGE, *CARRIED]))


def is_a_numbering(title: str) -> bool:
    """`Order no` is, and so is its like in a language that runs words together."""
    return NUMBERING.stands_in(title) or title.casefold().endswith(_NUMBER_ENDINGS)
