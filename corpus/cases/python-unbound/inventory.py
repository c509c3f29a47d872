"""Keeps the stock of a small shop."""


class Inventory:
    def __init__(self, reorder_level=5):
        self.stock = {}
        self.reorder_level = reorder_level

    def receive(self, item, count):
        self.stock[item] = self.stock.get(item, 0) + count

    def sell(self, item, count):
        if self.stock.get(item, 0) < count:
            raise ValueError(f"not enough {item}")
        self.stock[item] -= count

    def running_low(self):
        return sorted(item for item, count in self.stock.items() if count < self.reorder_level)


def order_cost(items, prices):
    for item in items:
        if item in prices:
            price = prices[item]
        elif item.endswith("s"):
            price = prices.get(item[:-1], 0)
        yield item, price * 10


def main():
    shop = Inventory()
    for item, count in [("nails", 40), ("glue", 6), ("rope", 3)]:
        shop.receive(item, count)
    try:
        shop.sell("glue", 4)
        shop.sell("rope", 9)
    except ValueError as error:
        print("skipped:", error)
    for item, cost in order_cost(shop.running_low(), {"nail": 0.1, "rope": 7.5}):
        print(f"{item:<10}{cost:>8.2f}")


if __name__ == "__main__":
    main()
