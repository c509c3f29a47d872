// Fortran in fixed form. A mark in the first column starts a comment, and one in the sixth continues a line.
grammar FixedFortran;

options { caseInsensitive = true; }

import FortranSyntax;

program : sourceFile ;

String : '"' (~["\n] | '""' | Continuation)* '"' | '\'' (~['\n] | '\'\'' | Continuation)* '\'' ;
Comment : ('\n' [cd*] | '!') ~[\n]* -> channel(HIDDEN) ;
Continuation : '\n' ('     ' ~[ \t\r\n0] | '\t' [1-9]) -> channel(HIDDEN) ;
Space : ([ \t\r\f]+ | '\n') -> skip ;
