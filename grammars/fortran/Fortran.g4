// Fortran in free form.
grammar Fortran;

options { caseInsensitive = true; }

import FortranSyntax;

program : sourceFile ;

String : '"' (~["\n] | '""' | Continuation)* '"' | '\'' (~['\n] | '\'\'' | Continuation)* '\'' ;
Comment : '!' ~[\n]* -> channel(HIDDEN) ;
Continuation : '&' ([ \t\r]* ([!#] ~[\n]*)? '\n')+ [ \t]* '&'? -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;
