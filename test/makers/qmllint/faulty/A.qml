import QtQml
QtObject {
	property string s: "é😀" + missing
}
