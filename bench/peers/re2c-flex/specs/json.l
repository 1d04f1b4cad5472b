/* JSON. */
%{
#include "peer.h"
%}
%option noyywrap nounput noinput nodefault never-interactive
%%
[ \t\n\r]+ ;
"{" TOKEN(LBrace);
"[" TOKEN(LBracket);
"}" TOKEN(RBrace);
"]" TOKEN(RBracket);
":" TOKEN(Colon);
"," TOKEN(Comma);
"true" TOKEN(True);
"false" TOKEN(False);
"null" TOKEN(Null);
-?(0|[1-9][0-9]*)("."[0-9]+)?([eE][+-]?[0-9]+)? TOKEN(Number);
\"([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*\" TOKEN(String);
[\xC0-\xFF][\x80-\xBF]*|.|\n ;
