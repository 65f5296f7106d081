<?xml version="1.0"?>
<!-- Two kinds of child. -->
<mammals zoo="A &amp; B">
  <animal id="0" species="Capra hircus">Goat</animal>
  <animal id="1.5">Snow   <b>leopard</b></animal>
  <Keeper/>
</mammals>
