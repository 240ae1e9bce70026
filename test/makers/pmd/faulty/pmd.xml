<ruleset name="sample" xmlns="http://pmd.sourceforge.net/ruleset/2.0.0">
  <description>A sample</description>
  <rule ref="category/java/bestpractices.xml/UnusedPrivateField"/>
</ruleset>
