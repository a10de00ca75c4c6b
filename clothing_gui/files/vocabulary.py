"""The words that plants' files use for units, totals, yes and no, and the usual columns."""

import re
import unicodedata
from functools import lru_cache

_DIGITS = str.maketrans("0123456789", " " * 10)
KG_PER_UNIT = {"kg": 1.0, "t": 1000.0, "lb": 0.45359237, "g": 0.001}
UNIT_NAMES = {"kg": "kilograms", "t": "tonnes", "lb": "pounds", "g": "grams"}


def words_of(text: str) -> list[str]:
    """Lower-case words without accents. `NetWeight_kg` gives net, weight, kg."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKD", text))
    text = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", text))
    return re.findall(r"[^\W\d_]+", text.casefold())


class Words:
    """A set of words in several languages."""

    def __init__(self, listing: str) -> None:
        self._words = frozenset("".join(words_of(word)) for word in listing.split())
        # Chinese, Japanese and Korean run words together, and so does German.
        self._parts = [word for word in self._words if len(word) >= (2 if word >= "\u3000" else 6)]

    def equals(self, text: str) -> bool:
        return "".join(words_of(text)) in self._words

    def stands_in(self, text: str) -> bool:
        """As a whole word."""
        words = words_of(text)
        return "".join(words) in self._words or not self._words.isdisjoint(words)

    def appears_in(self, text: str) -> bool:
        """As a word, or as part of a compound."""
        joined = "".join(words_of(text))
        return self.stands_in(text) or any(part in joined for part in self._parts)


_UNITS = {
    "kg": Words(
        "kg kgs κιλά kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes "
        "kilogramos 公斤 千克 キロ キログラム 킬로그램 кг"
    ),
    "t": Words(
        "t mg tonne tonnes tonnen tonnage ton tons toneladas tonelada tonnellate tonn 噸 吨 公噸 公吨 頓 トン 톤 т тонн"
    ),
    "lb": Words("lb lbs pound pounds libras 磅 ポンド 파운드"),
    "g": Words("g gram grams gramm grammes gramos 克 公克 グラム 그램"),
}
FOREIGN_UNITS = Words(
    "oz ounces cwt stone quintal quintaux kt short imperial thousand thousands 斤 台斤 千噸 萬噸 万吨 千吨 千トン 천톤"
)
TOTAL = Words(
    "total totals totaal totale totales totalt totaux subtotal sous-total grand-total total-general sum summe summa "
    "gesamt gesamtsumme insgesamt zwischensumme suma soma somme razem ogółem celkem toplam yhteensä i-alt итого всего "
    "合計 合计 總計 总计 総計 小計 小计 共計 共计 總和 总和 計 합계 총계 소계 "
    "총합 계 tổng tổng-cộng รวม σύνολο összesen jumlah"
)
AVERAGE = Words("average mittelwert durchschnitt moyenne promedio 平均 평균")
UNIT = Words("unit units uom einheit unité unidad unidade unità eenheid jednostka 單位 单位 単位 단위")
YES = Words("yes y true x on include included ja j oui vrai si sim wahr verdadero tak да 是 有 はい 예 네")
NO = Words("no n false off exclude excluded nein nee non faux falsch falso nao nie нет 否 無 无 いいえ 아니오 아니요")
NET = Words("net nett netto neto liquido nettogewicht 淨重 净重 正味 실중량 순중량")
NOT_THE_WEIGHT = Words(
    "gross tare tara brutto brut bruto bruttogewicht taragewicht co price cost per year month pieces pcs "
    "bags bales count 毛重 皮重 空重 總重 総重量 風袋 총중량 공차중량"
)
NUMBERING = Words(
    "no nr n id number num numero nummer code ref reference name nom nombre nome naam 序號 序号 名稱 名称 名前 이름"
)
WEIGHT = Words(
    "weight wt mass gewicht menge masse poids peso massa vikt vægt vekt paino waga masa hmotnost ağırlık вес масса "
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
        "wiegeschein партия 批次 批號 批号 單號 单号 編號 编号 ロット バッチ 番号 배치 로트 번호"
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
    "Selling price per kg": Words("price preis prix precio 售價 售价 價格 价格 単価 단가"),
    "CO2e avoided per kg": Words("co carbon"),
    "Sorting cost per kg": Words("cost kosten coût costo 成本 비용"),
    "Price": Words("price cost preis prix precio preço prezzo prijs cena цена 單價 单价 単価 價格 价格 価格 단가 가격"),
    "Scenario": Words("scenario szenario escenario 情境 情景"),
}


def mentions_total(label: str) -> bool:
    return _mentions_total(label.translate(_DIGITS))  # without digits, 50,000 ticket numbers are one word


@lru_cache(maxsize=1_024)
def _mentions_total(label: str) -> bool:
    return TOTAL.appears_in(label)


@lru_cache(maxsize=256)
def mass_unit(word: str) -> str | None:
    return next((unit for unit, words in _UNITS.items() if words.equals(word)), None)


def mass_unit_in(text: str) -> str | None:
    """The unit that a header names, as in `Weight (lb)`, `tonnes-weight` or `重量公噸`."""
    words = words_of(re.sub(r"(?i)\b[tg]-(?=\w)", "", text))  # T-shirts are not tonnes
    for word in reversed(words):
        if unit := mass_unit(word) or ("t" if word == "mt" else None):
            return unit
    for word in words:
        for length in (5, 4, 3, 2, 1) if word >= "\u3000" else ():
            if unit := mass_unit(word[-length:]):
                return unit
    return None
