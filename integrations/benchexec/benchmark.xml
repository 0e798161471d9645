<?xml version="1.0"?>
<benchmark tool="toolinfo.refute" timelimit="10 s" memlimit="2 GB" cpuCores="1">
  <rundefinition name="portfolio"/>
  <rundefinition name="one-strategy">
    <option name="--strategy">default</option>
  </rundefinition>

  <tasks name="examples">
    <include>../../problems/*.p</include>
  </tasks>

  <columns>
    <column title="SZS status">szs-status</column>
  </columns>
</benchmark>
