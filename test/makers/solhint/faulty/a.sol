pragma solidity ^0.8.0;
contract A {
	/* é😀 */ function f() public view returns (address) { return tx.origin; }
}
