<list><item/></list>
