== Floats to and from decimal text, exactly.
==
== Both ways go through one long decimal number, big × 10^power, which only ever needs multiplying
== by something small: to halve it is to multiply it by 5 and move the point. The array `big` has
== eight digits to a word, lowest first, in its first `used` words. `needs.rs` gives it its length.

vars used:long; power:long end

== big := big × factor + carry
function times:bool factor:long; carry:long
vars i:long
do
  {
    set carry + * big[i] factor carry;
    set big[i] % carry 100000000;
    set carry / carry 100000000;
    ++ i
  } ^ < i used;
  { set big[i] carry; ++ used } if > carry 0
return false

== Halves the number, and makes up for it in x's exponent.
function halve:bool
do
  times 5 0 !;
  -- power;
  ++ xExp
return false

== The digit of `big` that is worth 10^place.
function digitAt:long place:long
vars word:long
do
  { { set word big[/ place 8]; { set word / word 10 } ^ % place 8 } if < place * used 8 } if >= place 0
return % word 10

== Zero only if all the digits below this place are.
function sumBelow:long place:long
vars sum:long
do
  { -- place; set sum + sum digitAt place ! } ^ > place 0
return sum

== Whether to round up, if `last` is the last place that is kept.
function roundsUp:bool last:long
vars next:long
do
  set next digitAt - last 1 !;
  { set next + + next sumBelow - last 1 ! % digitAt last ! 2 } if = next 5
return > next 5

== Prints the number, which is not zero, as `runtime/format.rs` does: 12 digits, less trailing zeros.
function printBig:bool
vars first:long; last:long; up:long; exp:long; plain:bool; units:long; place:long; stop:long; digit:long
do
  set first * used 8;
  { -- first } ^ = digitAt first ! 0;
  set last - first 11;
  { set up 1 } if roundsUp last !;
  == Rounding up turns trailing nines into zeros, and adds one to the digit before them.
  { ++ last } ^ = digitAt last ! * up 9;
  { set first last } if > last first;
  set exp + first power;
  set plain and >= exp neg 4 < exp 12;
  set units first;
  set place first;
  set stop last;
  {
    set units neg power;
    { set place units } if < place units;
    { set stop - units 1 } if >= stop units
  } if plain;
  {
    { put 46 ! } if = place - units 1;
    set digit 0;
    { set digit digitAt place ! } if >= place last;
    { set digit + digit up } if = place last;
    put + 48 digit !;
    -- place
  } ^ >= place stop;
  {
    put 101 !;
    { put 45 ! } if < exp 0 else { put 43 !; set exp neg exp };
    digits exp 10 !
  } if not plain
return false

function fprint:bool a:long; aHi:long
do
  unpack a aHi !;
  { put 110 !; put 97 !; put 110 !; set isNaN false } if isNaN == nan
  else {
    { put 45 ! } if < xSign 0;
    { put 105 !; put 110 !; put 102 ! } if > xExp 5000 == inf
    else {
      { put 48 !; put 46 !; put 48 ! } if = xTop 0 == 0.0
      else {
        set used 0;
        set power 0;
        == All of x's bits as one whole number, which is then halved until the point is in its place.
        { times 2 takeBit ! ! } ^ or >= xExp 1023 not isZero !;
        { halve ! } ^ < xExp 1022;
        printBig !
      }
    }
  }
return false

== The sum of the digits that were read after the first 777 or so. No more than that can decide
== between two floats, unless it is a tie.
vars dropped:long end

== Takes a run of digits; `fraction` is 1 after the point, and 0 before. Returns whether there were any.
function takeDigits:bool fraction:long
vars any:bool; digit:long
do
  {
    set any true;
    set digit - take ! 48;
    { times 10 digit ! } if < used 98 else { set dropped + dropped digit; ++ power };
    set power - power fraction
  } ^ atDigit !
return any

== Takes what follows an `e`. Returns whether it has digits.
function takeExp:bool
vars sign:long; exp:long; any:bool
do
  set sign takeSign !;
  { set any true; take !; { set exp + * exp 10 - ahead 48 } if < exp 100000000 } ^ atDigit !;
  set power + power * sign exp
return any

== Makes x the number, which is not zero. That is halved until it is less than 1. Each doubling then
== brings a bit across the point, which shows in whether the units' digit is odd.
function toBits:bool
do
  { halve ! } ^ > * used 8 neg power;
  {
    times 2 0 !;
    shiftUp !;
    set xLow + xLow % digitAt neg power ! 2
  } ^ and < xTop 134217728 > xExp 1;
  == Far below the least float, the point is a long way from the digits.
  { set power neg * used 8 } if > neg power * used 8;
  stick + dropped sumBelow neg power ! !
return false

function fread:long
vars sign:long; valid:bool
do
  startWord !;
  set used 0;
  set power 0;
  set dropped 0;
  set sign takeSign !;
  set valid takeDigits 0 !;
  { set valid or valid takeDigits 1 ! } if accept 46 !;
  { set valid and valid takeExp ! } if acceptAny 101 !;
  setSigned 1 0 0 !;
  set xExp 1078;
  { { set valid false } if > + * used 8 power 320 else { toBits ! } } if > used 0;
  pack !;
  == The high word of infinity, which cannot be read.
  { set valid false } if >= high 2146435072;
  { set high fneg high ! } if < sign 0
return endWord valid !
