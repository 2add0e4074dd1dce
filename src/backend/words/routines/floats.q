== IEEE 754 doubles, rounded to the nearest, and to the even one at a tie.
==
== A float arrives as its 64 bits in two words, and a result leaves in `low` and `high`. In between,
== the operands are unpacked into x and y, each of which stands for
==
==     sign × (top × 2^28 + low) × 2^(exp - 1078)
==
== With a top from 2^27 up to 2^28, that is the float's own exponent and its 53 bits, with three
== more for rounding. The last of them is sticky: it is set if anything below it has been lost.
== Infinity is a number with the exponent 20000, and zero has -10000, so few cases are special.
==
== The large numbers are powers of two:
==     2^14 16384    2^20 1048576    2^21 2097152    2^25 33554432
==     2^27 134217728    2^28 268435456    2^31 2147483648

vars
  xSign:long; xExp:long; xTop:long; xLow:long;
  ySign:long; yExp:long; yTop:long; yLow:long;
  isNaN:bool
end

== The high word of the float with the other sign.
function fneg:long aHi:long
do
  { set aHi - aHi neg 2147483648 } if < aHi 0 else { set aHi + aHi neg 2147483648 }
return aHi

== Sets x's bits, carrying what `bottom` has too much or too little.
function setX:bool top:long; bottom:long
do
  { set bottom + bottom 268435456; -- top } if < bottom 0;
  { set bottom - bottom 268435456; ++ top } ^ >= bottom 268435456;
  set xTop top;
  set xLow bottom
return false

== The same for bits that may come out negative.
function setSigned:bool sign:long; top:long; bottom:long
do
  setX top bottom !;
  { set sign neg sign; setX neg xTop neg xLow ! } if < xTop 0;
  set xSign sign
return false

function isZero:bool
return = + xTop xLow 0

== Sets the sticky bit, if anything has been lost.
function stick:bool lost:long
do
  { set xLow + * / xLow 2 2 1 } if > lost 0
return false

function shiftUp:bool
do
  setX * xTop 2 * xLow 2 !;
  -- xExp
return false

== Shifts x down until it has this exponent, if it has a smaller one.
function shiftTo:bool exp:long
do
  == A number that would be shifted away altogether leaves only the sticky bit.
  { { setX 0 1 ! } if > xTop 0; set xExp exp } if < xExp - exp 57;
  {
    == The two quarters make half of `xLow`, rounded to an odd number if it is not whole.
    set xLow + * % xTop 2 134217728 + / xLow 4 / + xLow 3 4;
    set xTop / xTop 2;
    ++ xExp
  } ^ < xExp exp
return false

== Brings the leading bit to its place.
function normalise:bool
do
  { shiftTo + xExp 1 ! } if >= xTop 268435456;
  { set xExp neg 10000 } if isZero !
  else {
    { setX + * xTop 128 / xLow 2097152 * % xLow 2097152 128 !; set xExp - xExp 7 } ^ < xTop 2097152;
    { shiftUp ! } ^ < xTop 134217728
  }
return false

== Moves x to y, and makes this float x.
function unpack:bool a:long; aHi:long
vars top:long
do
  set ySign xSign; set yExp xExp; set yTop xTop; set yLow xLow;
  set xSign 1;
  { set xSign neg 1; set aHi fneg aHi ! } if < aHi 0;
  set xExp / aHi 1048576;
  set top * % aHi 1048576 128;
  { set a fneg a !; set top + top 64 } if < a 0;
  setX + top / a 33554432 * % a 33554432 8 !;
  { { set isNaN true } if not isZero !; set xExp 20000 } if = xExp 2047;
  == The leading 1 is not stored, and a subnormal number has none.
  { set xExp 1 } if = xExp 0 else { set xTop + xTop 134217728 };
  normalise !
return false

== Makes a x, and b y.
function unpack2:bool a:long; aHi:long; b:long; bHi:long
do
  unpack b bHi !;
  unpack a aHi !
return false

== Rounds x to a float.
function pack:bool
vars top:long; bottom:long
do
  == Infinity less infinity, or times zero.
  { { set isNaN true } if > xExp 5000 } if isZero !;
  normalise !;
  shiftTo 1 !;
  { set xExp 2047; setX 134217728 0 ! } if > xExp 2046;
  { set xExp 2047; setX + 134217728 / 134217728 2 0 !; set isNaN false } if isNaN;
  set bottom / + + xLow 3 % / xLow 8 2 8;
  set top + xTop / bottom 33554432;
  set low + * % top 64 33554432 % bottom 33554432;
  { set low fneg low ! } if >= % top 128 64;
  == The leading 1 adds to the exponent, and so does a carry out of the rounding.
  set high + * - xExp 1 1048576 / top 128;
  { set high fneg high ! } if < xSign 0
return false

function fadd:bool a:long; aHi:long; b:long; bHi:long
vars same:long
do
  unpack2 a aHi b bHi !;
  { unpack b bHi ! } if > xExp yExp;
  shiftTo yExp !;
  set same * xSign ySign;
  setSigned ySign + yTop * same xTop + yLow * same xLow !;
  { { set xSign 1 } if isZero ! } if < same 0;
  pack !
return false

function fsub:bool a:long; aHi:long; b:long; bHi:long
do
  fadd a aHi b fneg bHi ! !
return false

== Adds to x's bits the product of two numbers of 28 bits, multiplying them in halves.
function addTimes:bool a:long; b:long
vars aTop:long; bTop:long; middle:long
do
  set aTop / a 16384;
  set bTop / b 16384;
  set a % a 16384;
  set b % b 16384;
  set middle + * aTop b * a bTop;
  setX + + xTop * aTop bTop / middle 16384 + + xLow * a b * % middle 16384 16384 !
return false

== Long multiplication, from the lowest column up. The last two columns are kept.
function fmul:bool a:long; aHi:long; b:long; bHi:long
vars top:long; bottom:long; lost:long
do
  unpack2 a aHi b bHi !;
  set top xTop;
  set bottom xLow;
  setX 0 0 !;
  addTimes bottom yLow !;
  set lost xLow;
  setX 0 xTop !;
  addTimes bottom yTop !;
  addTimes top yLow !;
  set lost + lost xLow;
  setX 0 xTop !;
  addTimes top yTop !;
  stick lost !;
  set xSign * xSign ySign;
  set xExp - + xExp yExp 1022;
  pack !
return false

== Positive, zero or negative, as x's bits are more than y's, the same or less.
function excess:long
vars more:long
do
  set more - xTop yTop;
  { set more - xLow yLow } if = more 0
return more

== A step of long division: takes y from x if it goes, and gives the quotient's next bit.
function fdivBit:long
vars bit:long
do
  { setX - xTop yTop - xLow yLow !; set bit 1 } if >= excess ! 0;
  shiftUp !
return bit

function fdiv28:long
vars bits:long
do
  { set bits + * bits 2 fdivBit ! } ^ 28
return bits

== Returns whether the divisor is zero, and so there is no result.
function fdiv:bool a:long; aHi:long; b:long; bHi:long
vars exp:long; top:long; bottom:long; lost:long
do
  unpack2 a aHi b bHi !;
  {
    == Infinity by infinity.
    { set isNaN true } if > + xExp yExp 30000;
    set exp + - xExp yExp 1023;
    set top fdiv28 !;
    set bottom fdiv28 !;
    set lost + xTop xLow;
    setX top bottom !;
    stick lost !;
    set xSign * xSign ySign;
    set xExp exp;
    pack !
  } if > yTop 0
return = yTop 0

== The remainder with the divisor's sign. Returns whether the divisor is zero.
function fmod:bool a:long; aHi:long; b:long; bHi:long
vars byZero:bool
do
  unpack2 a aHi b bHi !;
  { set byZero true } if = yTop 0
  else {
    { set isNaN true } if > xExp 5000 else { { fdivBit ! } ^ >= xExp yExp };
    { set xSign ySign } if isZero !;
    pack !;
    { fadd low high b bHi ! } if <> xSign ySign
  }
return byZero

== Positive if a is greater than b, zero if they are equal, and otherwise negative: so too for a NaN.
function fcompare:long a:long; aHi:long; b:long; bHi:long
vars order:long
do
  unpack2 a aHi b bHi !;
  set order - xExp yExp;
  { set order excess ! } if = order 0;
  { set order + xTop yTop } if <> xSign ySign;
  set order * order xSign;
  { set order neg 1; set isNaN false } if isNaN
return order

== The float (n + carry) × 2^scale, which is exact.
function scaled:bool n:long; carry:long; scale:long
do
  setSigned 1 / n 268435456 + % n 268435456 carry !;
  set xExp + scale 1078;
  pack !
return false

function toFloat:bool n:long
do
  scaled n 0 0 !
return false

== The sum of two exact floats, one for each word, so that it is rounded once. A low word that is
== taken as negative is 2^32 too small, which the high word makes up for.
function toFloat64:bool a:long; aHi:long
vars carry:long; b:long; bHi:long
do
  { set carry 1 } if < a 0;
  toFloat a !;
  { set b low; set bHi high; scaled aHi carry 32 !; fadd low high b bHi ! } if <> aHi neg carry
return false

== Takes x's leading bit, which is worth 2^(xExp - 1023).
function takeBit:long
vars bit:long
do
  set bit / xTop 134217728;
  set xTop % xTop 134217728;
  shiftUp !
return bit

== The whole part of a float. Returns whether it is too large for 64 bits.
function truncate:bool a:long; aHi:long
vars tooLarge:bool
do
  unpack a aHi !;
  set low 0;
  set high 0;
  { set tooLarge shiftIn 2 * xSign takeBit ! ! } ^ and >= xExp 1023 not tooLarge
return tooLarge
