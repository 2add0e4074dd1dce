== Printing integers, bools and characters.
==
== A function without a body stands for something that depends on the machine or on the program;
== `link.rs` says what.

== Writes a byte or a code point, whichever the machine takes.
function write:long code:long end

== Writes a code point.
function writeChar:long code:long end

== Writes a character of a number, which may be on its way into a string.
function put:long code:long end

== Prints the digits of -n, from the one worth `place` or the first, whichever is worth more.
== Counting down from zero leaves room for the least number.
function digits:bool n:long; place:long
do
  { set place * place 10 } ^ <= / n place neg 10;
  { put - 48 / n place !; set n % n place; set place / place 10 } ^ > place 0
return false

function print:bool n:long
do
  { put 45 ! } if < n 0 else { set n neg n };
  digits n 1 !
return false

function print64:bool a:long; aHi:long
vars last:long; place:long
do
  { put 45 !; size a aHi !; set a low; set aHi high } if < aHi 0;
  set place 1;
  { set last a } if and = aHi 0 >= a 0
  else {
    divSizes a aHi 1000000000 0 !;
    set last rest;
    divSizes low high 1000000000 0 !;
    { digits neg low 1 !; set place 100000000 } if > low 0;
    digits neg rest place !;
    set place 100000000
  };
  digits neg last place !
return false

== `True` or `False`.
function printTF:bool value:bool
do
  { write 84 !; write 114 !; write 117 ! } if value
  else { write 70 !; write 97 !; write 108 !; write 115 ! };
  write 101 !
return false

== The code point that is being turned into UTF-8, and the worth of the bits that went last.
vars unsent:long; sentAt:long end

== The first byte of a code point in UTF-8. More follow while `sentAt` is over 1.
function firstByte:long code:long
vars marker:long
do
  set unsent code;
  set sentAt 1;
  { set sentAt 64; set marker 192 } if >= code 128;
  { set sentAt 4096; set marker 224 } if >= code 2048;
  { set sentAt 262144; set marker 240 } if >= code 65536
return + marker / code sentAt

function nextByte:long
do
  set sentAt / sentAt 64
return + 128 % / unsent sentAt 64

function writeUtf8:long code:long
do
  write firstByte code ! !;
  { write nextByte ! ! } ^ > sentAt 1
return 0
