package keyboard

// UpperRows returns the operator keys by row, and last the named keys of the
// lower keyboard. The order follows RFC 225 and section III of RFC 206.
// ESCAPE and PT, whose places are unknown, are left out.
func UpperRows() [][]Key {
	return [][]Key{
		{Level0, LevelI, LevelII, LevelIII, LevelIV, LevelV, LevelVI, LevelVII, Real, Cmplx, Syst, User, Type, List, Erase, Reset},
		{Add, Subtract, Mult, Div, Sq, Sqrt, Conj, Inv, Diff, Sum, Prod, Sort, Pred, Test},
		{LS, RS, Refl, Up, Down, Eval, Sub, Max, Mod, Neg, Ctx, Enl, Con, Rept},
		{Sin, Cos, Log, Exp, Atan, Arg, Del, Conv, Pwr, ID, Load, Store, Enter, Display},
		{Case, Sel, Set, Clr, Cent, Not, LineUp, LineDown, Tab, Back, Return},
	}
}

// LowerRows returns the keys that carry an ASCII character, unshifted, by
// row. The places of the punctuation are not recorded anywhere.
func LowerRows() [][]Key {
	return [][]Key{
		[]Key("1234567890-=!@#$%"),
		[]Key("qwertyuiop[]&*()"),
		[]Key(`asdfghjkl;':"+_|`),
		[]Key("zxcvbnm,./<>? "),
	}
}
