import pytest

from clothing_gui.study.tables import schema
from tests.files.previews import doubts


@pytest.mark.parametrize(("tares", "is_doubt"), [((4000, 0), True), ((4000, 4100), False), ((0, 0), False)])
def test_a_ticket_with_no_tare_among_others_may_be_open(preview, tares, is_doubt):
    result = preview("Ticket,Gross kg,Tare kg\nT1,5200,{}\nT2,4900,{}\n".format(*tares))
    assert ("The tare is 0 in row 3" in doubts(result)) is is_doubt


@pytest.mark.parametrize(
    ("price", "quantity", "is_doubt"), [("Price", 10, True), ("Price", 1, False), ("Unit price", 10, False)]
)
def test_a_price_beside_a_quantity_may_be_the_whole_lots(preview, price, quantity, is_doubt):
    result = preview(f"Product,Quantity,Unit,{price}\nRags,{quantity},kg,20\nResale,1,kg,25\n", schema.PRODUCTS)
    assert ('the whole "Quantity"' in doubts(result)) is is_doubt
