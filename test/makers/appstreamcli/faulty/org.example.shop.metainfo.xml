<?xml version="1.0" encoding="UTF-8"?>
<component>
  <id>org.example.shop</id>
  <name>é😀</name>
  <metadata_license>Bogus</metadata_license>
  <url type="nonesuch">https://example.org</url>
</component>
