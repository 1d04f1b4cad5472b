// The sentinel method, re2c's fastest: the input ends in a NUL and has no other.
re2c:api = simple;
re2c:YYCTYPE = u8;
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

"\x00" { return None }
* {
    yycursor = cursor.text.ceil_char_boundary(yycursor);
    continue 'skip
}
