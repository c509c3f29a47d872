<?xml version="1.0" encoding="UTF-8"?>
<!-- Spring catalog of a hardware shop. -->
<catalog season="spring" xmlns:tax="urn:example:tax">
  <section name="Fasteners">
    <product sku="F-100" stock="480">
      <title>Wood screws, 4 &#215; 40</title>
      <price currency="EUR" tax:rate="20">3.90</price>
    </product>
    <product sku="F-210" stock="75">
      <title>Nuts &amp; bolts, assorted</title>
      <price currency="EUR" tax:rate="20">8.50</price>
      <note><![CDATA[Sizes M3 to M8; lengths < 50 mm]]></note>
    </product>
  </section>
  <section name="Garden">
    <product sku="G-007" stock="12">
      <title>Pruning shears</title>
      <price currency="EUR" tax:rate="20">17.00</price>
      <related><ref sku="G-031"/><ref sku="F-100"/></related>
    </product>
    <section name="Clearance">
      <product sku="G-031" stock="0" discontinued="yes">
        <title>Watering can, <em>10 litres</em></title>
        <price currency="EUR" tax:rate="10">6.25</price>
      </product>
      <product sku="F-210" stock="4">
        <title>Hose clips</title>
        <price currency="EUR" tax:rate="20">2.10</price>
      </product>
    </section>
  </section>
</catalog>
