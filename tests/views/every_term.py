"""Two small problems that use, between them, every term that a view has to show."""

TWO_SUPPLIERS = dict(
    demand=[12, 8, 27, 4, 22],
    price=4,
    order_cost=2,
    holding_cost=0.5,
    opening_stock=6,
    safety_stock=5,
    shortage="late",
    suppliers=[
        dict(name="$Near$", lead_time=1, max_order=20, breaks=[dict(quantity=15, price=3.5)]),
        dict(name='<i>"Far"\x1b', lead_time=3, price=3, order_multiple=5, max_order=30),
    ],
)
PERISHABLE = dict(
    demand=[12, 8, 27, 4, 22],
    price=4,
    breaks=[dict(quantity=20, price=3, order_cost=0)],
    discount_type="incremental",
    order_cost=2,
    holding_rate=0.025,
    holding_breaks=[dict(quantity=10, cost=0.2)],
    opening_stock=6,
    receipts=[0, 0, 0, 40, 0],
    lead_time=1,
    shortage="lost",
    shortage_cost=9,
    shelf_life=2,
    load_size=30,
    load_cost=4,
    resale_price=1,
)
