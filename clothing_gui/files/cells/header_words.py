"""What other people call the columns of a working plant's tables, and the words that show another meaning."""

from clothing_gui.files.cells.vocabulary import HEADERS, MONEY, TARE, Words

OVERTIME = Words(
    "overtime ot extra überstunden mehrarbeit supplémentaires sup extras straordinari overuren nadgodziny "
    "сверхурочные 加班 残業 잔업 초과근무"
)
_DATE = (
    "date datetime timestamp day received arrival arrived eta datum lieferdatum wiegedatum eingangsdatum tag fecha "
    "data dato päivä päivämäärä tarih дата 日期 日付 年月日 過磅時間 过磅时间 進廠時間 날짜 일자 일시 ngày วันที่"
)
LAST_DAY = Words("end ends ending until to last ende enddatum bis fin fim fine einde конец 結束 结束 截止 終了 종료")
STAFF = Words("fte ftes staff headcount heads people persons workers sorters employees mitarbeiter effectif 人數 人数")
LOST_HOURS = Words(
    "downtime lost idle sick absent absence absences holiday holidays leave vacation sickness training maintenance"
)
NOT_THE_FIGURE = Words(
    " ".join([*LOST_HOURS, "shipped delivered invoiced min minimum lot stock unit booked used worked actual"])
)
_ON_HAND = "stock inventory on-hand bestand existencias estoque giacenza voorraad запас остаток 庫存 库存 在庫 재고"
_NOT_ON_HAND = (
    "min mini minimum max maxi maximum safety reorder reserved ordered code no number location bin mindest sicherheit "
    "meldebestand sécurité 安全 最低 最高"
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
    "In stock (kg)": Words(_ON_HAND),
    "Price per kg": HEADERS["Price"],
    "Work centre": Words(
        "centre center workcentre workcenter workstation station machine line department team resource arbeitsplatz "
        "maschine poste atelier centro reparto werkplek участок 工作中心 工作站 產線 产线 作業区 工程 작업장 공정"
    ),
    "Hours": Words("hours hrs stunden heures horas ore uren godziny hodiny saat часы 工時 工时 時數 小時 時間 시간"),
    "Overtime hours": OVERTIME,
    "Overtime cost per hour": Words(
        " ".join([*MONEY, "premium wage pay zuschlag coût coste costo 加班費 加班费 成本 비용"])
    ),
    "Period": Words(
        "period week wk month periode woche kalenderwoche lieferwoche kw monat liefermonat "
        "semaine mois periodo semana mes settimana mese maand okres "
        "период неделя месяц 期間 期间 週 周 週次 月 月份 기간 주 주차 월"
    ),
    "Ends on": Words(" ".join([_DATE, *LAST_DAY])),
    "Opening (kg)": Words(
        f"{_ON_HAND} opening initial start quantity qty available balance menge verfügbar disponible 結存 结存 "
        "anfangsbestand inicial iniziale beginvoorraad 期初 期首 기초"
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
        "void voided cancel cancelled canceled cancellation deleted storno stornodatum "
        "fällig druckdatum 列印 打印 付款 作廢 作废 取消"
    ),
    "Supplier": Words("address phone email ticket invoice note ref reference order price weight 地址 電話 电话"),
    "Capacity (kg)": PLANT_HEADERS["Demand (kg)"],
    "Orders (kg)": Words("no number count date value"),
    "Hours": OVERTIME,
    "Overtime hours": Words(" ".join([*PLANT_HEADERS["Overtime cost per hour"], "multiplier factor faktor 倍率"])),
    "Period": Words("end ends ending start starts starting ende beginn fin début 結束 结束 開始 开始"),
    "Ends on": Words(
        "start starts starting begin beginning commencing wc w/c-date from first "
        "beginn startdatum von début inicio 開始 开始 시작"
    ),
    "Opening (kg)": Words(" ".join([*PLANT_HEADERS["Closing (kg)"], *PLANT_HEADERS["Most (kg)"], _NOT_ON_HAND])),
    "In stock (kg)": Words(_NOT_ON_HAND),
    "Holding cost per kg": Words("bin location place area zone type unit 位置 儲位 储位"),
    "Clothes (kg)": Words(" ".join([*PLANT_HEADERS["New material (kg)"], *PLANT_HEADERS["Output (kg)"]])),
}
