<ruleset name="sample">
  <exclude-pattern>a.php</exclude-pattern>
  <rule ref="Generic.PHP.LowerCaseConstant"/>
</ruleset>
