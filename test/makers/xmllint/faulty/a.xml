<list>
	<item name="é😀" size=3/>
</list>
