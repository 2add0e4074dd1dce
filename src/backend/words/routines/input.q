== Reading words of text, as `runtime/console.rs` does.
==
== A `read…` function leaves its value in `low` and `high`. It returns 0 if all is well, 1 if the
== word was wrong, and -1 if the input had ended.

== The next byte or code point, whichever the machine gives, or -1 at the end.
function read:long end

== Takes a whole code point.
function takeChar:long end

== `ahead` has been read, but not taken. `midLine` says that a word of this line has been taken.
vars ahead:long; hasAhead:bool; midLine:bool; verdict:long end

function peek:long
do
  { set ahead read !; set hasAhead true } if not hasAhead
return ahead

function take:long
do
  peek !;
  set hasAhead false
return ahead

== A code point, from a machine that gives bytes. One that does not start UTF-8 is taken as Latin-1.
function takeUtf8:long
vars code:long; more:long
do
  set code take !;
  {
    {
      set more 1;
      set code - code 192;
      { set more 2; set code - code 32; { set more 3; set code - code 16 } if >= code 16 } if >= code 32
    } if = / peek ! 64 2
  } if >= code 192;
  { set code + * code 64 % take ! 64 } ^ more
return code

== A byte, from a machine that gives code points.
function takeByte:long
vars next:long
do
  { set next nextByte ! } if > sentAt 1 else { set next firstByte take ! ! }
return next

== Takes this character if it is next.
function accept:bool code:long
do
  { set hasAhead false } if = peek ! code
return not hasAhead

== Takes this small letter, or its capital, if it is next.
function acceptAny:bool code:long
do
  { accept - code 32 ! } if not accept code !
return not hasAhead

function isBlank:bool code:long
return or = code 32 and >= code 9 <= code 13

function atDigit:bool
return and >= peek ! 48 <= ahead 57

== Takes a `+` or a `-`, if there is one, and gives 1 or -1.
function takeSign:long
vars sign:long
do
  set sign 1;
  { set sign neg 1 } if accept 45 ! else { accept 43 ! }
return sign

function startWord:bool
do
  { take ! } ^ isBlank peek ! !;
  set midLine true;
  set low 0;
  set high 0;
  set verdict 1;
  { set verdict neg 1 } if < ahead 0
return false

== Takes whatever is left of the word, so that an error can quote all of it.
function endWord:long valid:bool
do
  { take !; set valid false } ^ and >= peek ! 0 not isBlank ahead !;
  { set verdict 0 } if and valid > verdict 0
return verdict

== An integer from -greatest - 1 to greatest. It is built up negative, so that the least one fits.
function readInt:long greatest:long
vars sign:long; least:long; digit:long; valid:bool
do
  startWord !;
  set sign takeSign !;
  set least neg greatest;
  { -- least } if < sign 0;
  set valid atDigit !;
  {
    set digit - take ! 48;
    { set valid false } if < low / + least digit 10 else { set low - * low 10 digit }
  } ^ atDigit !;
  set low * low neg sign
return endWord valid !

function read64:long
vars sign:long; valid:bool
do
  startWord !;
  set sign takeSign !;
  set valid atDigit !;
  { { set valid false } if shiftIn 10 * sign - take ! 48 ! } ^ atDigit !
return endWord valid !

function readChar:long
do
  startWord !;
  set low takeChar !
return endWord true !

== `true` or `false`, in any letter case.
function takeTruth:bool
vars valid:bool
do
  { set low 1; set valid and acceptAny 114 ! acceptAny 117 ! } if acceptAny 116 !
  else { set valid and and acceptAny 102 ! acceptAny 97 ! and acceptAny 108 ! acceptAny 115 ! }
return and valid acceptAny 101 !

function readBool:long
do
  startWord !
return endWord takeTruth ! !

== A bool that may also be written 1 or 0.
function readFlag:long
vars valid:bool
do
  startWord !;
  set valid true;
  { set low 1 } if accept 49 ! else { { set valid takeTruth ! } if not accept 48 ! }
return endWord valid !
