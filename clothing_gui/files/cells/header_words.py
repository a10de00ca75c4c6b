"""What other people call the columns of a working plant's tables, and the words that show another meaning."""

from clothing_gui.files.cells.vocabulary import HEADERS, MONEY, TARE, Words

_OVERTIME = Words(
    "overtime ot extra überstunden mehrarbeit supplémentaires sup extras straordinari overuren nadgodziny "
    "сверхурочные 加班 残業 잔업 초과근무"
)
_DATE = (
    "date datetime timestamp day received arrival arrived datum lieferdatum wiegedatum eingangsdatum tag fecha data "
    "dato päivä päivämäärä tarih дата 日期 日付 年月日 過磅時間 过磅时间 進廠時間 날짜 일자 일시 ngày วันที่"
)
DUE = Words(
    "due deliver delivery ship shipping shipment dispatch despatch etd required requested promised "
    "liefertermin lieferdatum fällig livraison entrega consegna levering 交貨 交货 交期 出貨 出货 納期 납기"
)
WEEK = Words("w wk week cw kw woche semaine semana settimana 週 周 第週 第周 주 주차")
MONTH = Words("month months mth monat mois mes mese maand месяц 月 月份 年月 월")
YEAR = Words("year yr delivery-year due-year jahr lieferjahr année año ano anno jaar год 年 年份 년 연도")
ONWARD = Words("from valid since effective start ab gültig depuis desde 生效")
# When an order was taken or is to be paid, which says nothing of when it is due.
PAPERWORK = Words(
    "ordered orderdate orderweek ordermonth created placed entered booked auftragsdatum auftragswoche bestelldatum "
    "bestellwoche datecommande fechapedido 訂單日期 订单日期 下單 受注日 "
    "payment pay paid invoice zahlung paiement pago 付款"
)
NOT_A_DUE_DATE = Words(" ".join([*PAPERWORK, "from valid since ab month monat mois mes 月份"]))
NOT_THE_FIGURE = Words(
    "shipped delivered invoiced min minimum lot stock unit downtime lost idle sick absent booked used worked actual "
    "absence absences holiday holidays leave vacation sickness training maintenance"
)

PLANT_HEADERS = {
    "Date": Words(_DATE),
    "Supplier": Words(
        "supplier suppliers vendor seller collector donor lieferant anlieferer fournisseur proveedor fornecedor "
        "fornitore leverancier leverantör leverandør toimittaja dostawca dodavatel tedarikçi поставщик "
        "供應商 供应商 供貨商 供货商 廠商 厂商 回收商 仕入先 공급업체 공급자 거래처 nhà-cung-cấp ผู้ขาย"
    ),
    "Offer": Words("offer offered on-offer angebot offre oferta offerta aanbod предложение 報價 报价 オファー 제안"),
    "Use": Words("use end-use verwendung utilisation usage uso gebruik назначение 用途 용도"),
    "Orders (kg)": Words(
        "orders ordered committed aufträge bestellt commandes pedidos ordini заказы 訂單 订单 受注 주문"
    ),
    "Demand (kg)": Words("demand nachfrage demande demanda domanda vraag popyt спрос 需求 需要 수요"),
    "In stock (kg)": Words(
        "stock inventory on-hand bestand existencias estoque giacenza voorraad запас остаток 庫存 库存 在庫 재고"
    ),
    "Price per kg": HEADERS["Price"],
    "Work centre": Words(
        "centre center workcentre workcenter workstation station machine line department team resource arbeitsplatz "
        "maschine poste atelier centro reparto werkplek участок 工作中心 工作站 產線 产线 作業区 工程 작업장 공정"
    ),
    "Hours": Words("hours hrs stunden heures horas ore uren godziny hodiny saat часы 工時 工时 時數 小時 時間 시간"),
    "Overtime hours": _OVERTIME,
    "Overtime cost per hour": Words(
        " ".join([*MONEY, "premium wage pay zuschlag coût coste costo 加班費 加班费 成本 비용"])
    ),
    "Period": Words(
        "period week wk month periode woche kw monat semaine mois periodo semana mes settimana mese maand okres "
        "период неделя месяц 期間 期间 週 周 週次 月 月份 기간 주 주차 월"
    ),
    "Ends on": Words(
        f"{_DATE} end ends ending until to last ende enddatum bis fin fim fine einde конец 結束 结束 截止 終了 종료"
    ),
    "Opening (kg)": Words(
        "opening initial start on-hand stock inventory quantity qty balance bestand menge anfangsbestand inicial "
        "iniziale beginvoorraad "
        "期初 期首 庫存 库存 在庫 기초 재고"
    ),
    "Closing (kg)": Words("closing ending final end endbestand finale eindvoorraad 期末 기말"),
    "Most (kg)": Words(" ".join([*HEADERS["Capacity (kg)"], "most limit höchstbestand máximo massimo 最大 最高"])),
    "Holding cost per kg": Words("holding storage carrying lagerkosten stockage almacenaje 倉儲 仓储 保管 보관"),
    "Clothes (kg)": Words(
        "clothes clothing input in textiles kleidung einsatz vêtements entrée ropa entrada kleding "
        "投入 舊衣 旧衣 古着 투입"
    ),
    "New material (kg)": Words("material materials added virgin neumaterial matière materiale 新料 原料 材料 재료"),
    "Output (kg)": Words(
        "output out produced made ausbringung ausstoß produit sortie salida producción "
        "產出 产出 產量 产量 生産量 생산량"
    ),
}
# Headers that tickets have, and an order book has not.
WEIGHBRIDGE = Words(" ".join([*PLANT_HEADERS["Supplier"], *TARE, "ticket docket wiegeschein 過磅 过磅"]))
# A weighbridge's words for whoever is on it, which may also be a buyer. They count where nothing says Supplier.
COUNTERPARTY = Words(
    "customer client account company source origin kunde firma herkunft cliente origine provenance procedencia klant "
    "客戶 客户 來源 来源 取引先 고객"
)
OTHER_MEANINGS = {
    "Date": Words(
        "due printed print report export exported paid payment expiry expires until modified updated "
        "fällig druckdatum 列印 打印 付款"
    ),
    "Supplier": Words("address phone email ticket invoice note ref reference order price weight 地址 電話 电话"),
    "Orders (kg)": Words("no number count date value"),
    "Hours": _OVERTIME,
    "Overtime hours": PLANT_HEADERS["Overtime cost per hour"],
    "Period": Words("end ends ending start starts starting ende beginn fin début 結束 结束 開始 开始"),
    "Ends on": Words("start starts starting begin from first beginn startdatum von début inicio 開始 开始 시작"),
    "Opening (kg)": Words(
        " ".join([*PLANT_HEADERS["Closing (kg)"], *PLANT_HEADERS["Most (kg)"], "min minimum safety reserved ordered"])
    ),
    "Clothes (kg)": Words(" ".join([*PLANT_HEADERS["New material (kg)"], *PLANT_HEADERS["Output (kg)"]])),
}


def says_due(title: str) -> bool:
    return DUE.appears_in(title) and not NOT_A_DUE_DATE.appears_in(title)
