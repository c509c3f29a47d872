'use strict';

const orders = [
  { id: 1, region: 'north', lines: [{ price: 12.5, count: 2 }, { price: 3, count: 10 }] },
  { id: 2, region: 'south', lines: [{ price: 99, count: 1 }] },
  { id: 3, region: 'north', lines: [], note: 'cancelled on 2021/03/04' },
];

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}

class Report {
  constructor(title, taxRate = 0.2) {
    this.title = title.replace(/\s+/g, ' ');
    this.taxRate = taxRate;
  }

  total({ lines }) {
    const net = lines.map((line) => line.price * line.count).reduce((a, b) => a + b);
    return Math.round(net * (1 + this.taxRate) * 100) / 100;
  }

  print(groups) {
    console.log(this.title);
    for (const [region, members] of groups) {
      members.forEach((order) => console.log(`${region} #${order.id}: ${this.total(order)}`));
    }
  }
}

new Report('Orders   by region').print(groupBy(orders, (order) => order.region));
