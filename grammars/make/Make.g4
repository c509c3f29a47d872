// GNU Make 4.4. It serves reduction, so it takes more than Make: a recipe may stand without a rule.
// The semicolons hook makes the token for the end of a line.
grammar Make;

tokens { LineEnd }

makefile : item* EOF ;

item : variable | makeRule | conditional | define | recipe | directive ;
variable : Modifier* target+ Assign text* LineEnd? ;
makeRule : target+ Colon text* LineEnd? recipe* ;
conditional : If text* LineEnd? item* otherwise* 'endif' text* LineEnd? ;
otherwise : 'else' text* LineEnd? item* ;
define : Modifier* 'define' target text* LineEnd? definedLine* 'endef' LineEnd? ;
definedLine
    : define
    | recipe
    | (piece | Modifier | Mark | If | 'else' | 'endif' | '(' | ')' | '{' | '}') text* LineEnd?
    ;
// Such as `include`, `export`, `vpath`, or a call of a function.
directive : (Modifier | piece) text* LineEnd? ;
recipe : Tab text* LineEnd? ;

target : declaredName | reference | Mark | String | Continuation | '(' argument* ')' ;
declaredName : Word ;

// In the shell's text, brackets need not pair.
text : piece | mark | '(' | ')' | '{' | '}' ;
piece : Word | String | reference | Continuation ;
reference : '$' ('(' argument* ')' | '{' (piece | mark | '(' | ')')* '}')? | Automatic ;
argument : piece | mark | '(' argument* ')' | '{' | '}' ;
mark : Mark | Assign | Colon | Modifier | If | 'else' | 'endif' | 'define' | 'endef' ;

If : 'ifeq' | 'ifneq' | 'ifdef' | 'ifndef' ;
Modifier : 'export' | 'override' | 'private' ;
Assign : ([+?!] | ':'+)? '=' ;
Colon : '&'? ':' ':'? ;
Automatic : '$' ~[ \t\r\n({] ;
String : '"' ~["$(){}\\\n]* '"' | '\'' ~['$(){}\\\n]* '\'' ;
Word : [+?!]* Letter ([+?!#]* Letter)* ;
Mark : [+?!]+ | '&&' | '||' | [,;|&<>`"'\\] ;
// It holds its line break, so that whatever is deleted around it, the tab starts a line.
Tab : '\n\t' ;
Continuation : '\\' '\r'? '\n' ;
Comment : '#' (~[\\\n] | '\\' '\r'? .)* -> channel(HIDDEN) ;
Space : ([ \t\r\f]+ | '\n') -> skip ;

fragment Letter : ~[ \t\r\n\f:=#$(){},;|&<>`"'\\+?!] | '\\' ~[\r\n$(){}] ;
