<shop>
	<a b="é😀" b="2"/>
</shop>
