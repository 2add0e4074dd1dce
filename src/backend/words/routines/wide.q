== 64-bit arithmetic. These are the only routines that let a word overflow.
==
== A 64-bit number is two words in two's complement: `aHi` has the sign, and `a` is read as
== unsigned. Arithmetic leaves its wrapped result in `low` and `high`, and returns whether the true
== result was too large. Division leaves the remainder in `rest` and `restHi`.

vars low:long; high:long; rest:long; restHi:long end

function add64:bool a:long; aHi:long; b:long; bHi:long
vars tooLarge:bool
do
  set low + a b;
  set high + aHi bHi;
  == A negative word is one whose top bit is set, so the signs tell whether there was a carry.
  { { ++ high } if < b 0 else { { ++ high } if >= low 0 } } if < a 0
  else { { { ++ high } if >= low 0 } if < b 0 };
  { { set tooLarge >= high 0 } if < bHi 0 } if < aHi 0
  else { { set tooLarge true } if < high 0; { set tooLarge false } if < bHi 0 }
return tooLarge

function sub64:bool a:long; aHi:long; b:long; bHi:long
vars tooLarge:bool
do
  set low - a b;
  set high - aHi bHi;
  { { { -- high } if < low 0 } if < b 0 } if < a 0
  else { { -- high } if < b 0 else { { -- high } if < low 0 } };
  { { set tooLarge >= high 0 } if >= bHi 0 } if < aHi 0
  else { { set tooLarge < high 0 } if < bHi 0 }
return tooLarge

== The unsigned size of a number.
function size:bool a:long; aHi:long
do
  set low a;
  set high aHi;
  { sub64 0 0 a aHi ! } if < aHi 0
return false

== Gives the size in `low` and `high` a sign. Only a negative number can have the size 2^63.
function signed:bool negative:bool
vars tooLarge:bool
do
  { sub64 0 0 low high !; set tooLarge and >= high 0 or <> high 0 <> low 0 } if negative
  else { set tooLarge < high 0 }
return tooLarge

function differ:bool a:long; b:long
return or and < a 0 >= b 0 and >= a 0 < b 0

== The top 16 bits of a word, unsigned.
function upper:long word:long
vars half:long
do
  { set half + / - word neg 2147483648 65536 32768 } if < word 0 else { set half / word 65536 }
return half

== The word that the unsigned product of two words carries past its first.
function carried:long a:long; b:long
vars aTop:long; bTop:long; sum:long; sumTop:long
do
  set aTop upper a !;
  set bTop upper b !;
  set a - a * aTop 65536;
  set b - b * bTop 65536;
  set sum + * aTop b upper * a b !;
  set sumTop upper sum !;
  set sum + * a bTop - sum * sumTop 65536
return + + * aTop bTop sumTop upper sum !

function product:bool a:long; aHi:long; b:long; bHi:long
vars negative:bool; tooLarge:bool; cross:long
do
  set negative differ aHi bHi !;
  size a aHi !; set a low; set aHi high;
  size b bHi !; set b low; set bHi high;
  set cross + * aHi b * a bHi;
  { set tooLarge or <> bHi 0 <> carried aHi b ! 0 } if <> aHi 0
  else { { set tooLarge <> carried a bHi ! 0 } if <> bHi 0 };
  add64 carried a b ! 0 cross 0 !;
  { set tooLarge true } if <> high 0;
  set high low;
  set low * a b
return or signed negative ! tooLarge

== Whether two numbers are both from 0 to 2^31 - 1, so that the machine's own arithmetic will do.
function small:bool a:long; aHi:long; b:long; bHi:long
vars both:bool
do
  { { { { set both true } if >= b 0 } if >= a 0 } if = bHi 0 } if = aHi 0
return both

function mul64:bool a:long; aHi:long; b:long; bHi:long
vars exact:bool; tooLarge:bool
do
  set low * a b;
  set high 0;
  { { set exact true } if = a 0 else { set exact = / low a b } } if small a aHi b bHi !;
  { set tooLarge product a aHi b bHi ! } if not exact
return tooLarge

== Divides `rest` and the unsigned word after it by a positive word, a byte at a time.
function divWord:long word:long; divisor:long
vars quotient:long; digit:long
do
  { set quotient / word divisor; set rest % word divisor } if and = rest 0 >= word 0
  else {
    {
      == The guess is never too large, and what it leaves is less than 2^32.
      set digit / rest + / divisor 256 1;
      set rest - + * rest 256 / upper word ! 256 * digit divisor;
      { set rest - rest divisor; ++ digit } if < rest 0;
      set quotient + * quotient 256 + digit / rest divisor;
      set rest % rest divisor;
      set word * word 256
    } ^ 4
  }
return quotient

== Takes the divisor from the remainder if it goes, and gives the quotient's next bit.
function divBit:long b:long; bHi:long
vars bit:long
do
  sub64 rest restHi b bHi !;
  { set rest low; set restHi high; set bit 1 } if >= high 0
return bit

== Divides one size by another.
function divSizes:bool a:long; aHi:long; b:long; bHi:long
vars quotient:long
do
  set rest 0;
  set restHi 0;
  { set aHi divWord aHi b !; set quotient divWord a b ! } if and = bHi 0 > b 0
  else {
    set rest aHi;
    set aHi divBit b bHi !;
    {
      set restHi * restHi 2;
      { ++ restHi } if < rest 0;
      set rest * rest 2;
      { ++ rest } if < a 0;
      set a * a 2;
      set quotient + * quotient 2 divBit b bHi !
    } ^ 32
  };
  set low quotient;
  set high aHi
return false

== The quotient, truncated, with the size of the remainder. The divisor is never zero.
function div64:bool a:long; aHi:long; b:long; bHi:long
vars negative:bool; tooLarge:bool
do
  { set low / a b; set high 0; set rest - a * low b; set restHi 0 } if small a aHi b bHi !
  else {
    set negative differ aHi bHi !;
    size a aHi !; set a low; set aHi high;
    size b bHi !;
    divSizes a aHi low high !;
    set tooLarge signed negative !
  }
return tooLarge

== The remainder with the dividend's sign.
function rem64:bool a:long; aHi:long; b:long; bHi:long
do
  div64 a aHi b bHi !;
  set low rest;
  set high restHi;
  { sub64 0 0 low high ! } if < aHi 0
return false

== The remainder with the divisor's sign.
function mod64:bool a:long; aHi:long; b:long; bHi:long
do
  rem64 a aHi b bHi !;
  { { add64 low high b bHi ! } if or <> low 0 <> high 0 } if differ aHi bHi !
return false

== Multiplies `low` and `high` by a small base, and adds a digit, which may be negative.
function shiftIn:bool base:long; digit:long
vars a:long; aHi:long; tooLarge:bool
do
  set a low;
  set aHi high;
  { set tooLarge or tooLarge add64 low high a aHi ! } ^ - base 1;
  { set aHi neg 1 } if < digit 0 else { set aHi 0 }
return or tooLarge add64 low high digit aHi !
