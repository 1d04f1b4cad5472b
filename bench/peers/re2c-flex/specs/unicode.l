/* The language with Unicode identifiers. The build script spells out the XID classes in UTF-8. */
%{
#include "peer.h"
%}
%option noyywrap nounput noinput nodefault never-interactive
%%
[ \t\r\n]+|"//".* ;
"else" TOKEN(Else);
"fn" TOKEN(Fn);
"for" TOKEN(For);
"if" TOKEN(If);
"in" TOKEN(In);
"let" TOKEN(Let);
"return" TOKEN(Return);
"while" TOKEN(While);
(XID_Start|_)XID_Continue* TOKEN(Name);
[0-9]+ TOKEN(Number);
\"[^"\n]*\" TOKEN(String);
"(" TOKEN(LParen);
"{" TOKEN(LBrace);
")" TOKEN(RParen);
"}" TOKEN(RBrace);
"," TOKEN(Comma);
";" TOKEN(Semicolon);
"." TOKEN(Dot);
"+" TOKEN(Plus);
"-" TOKEN(Minus);
"*" TOKEN(Star);
"/" TOKEN(Slash);
"=" TOKEN(Eq);
"==" TOKEN(EqEq);
"<" TOKEN(Lt);
">" TOKEN(Gt);
[\xC0-\xFF][\x80-\xBF]*|.|\n ;
