import "./a.js";
{
	const text = "é😀"; run(;
}
