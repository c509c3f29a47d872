// CSS Syntax Level 3 with nesting, and what SCSS and Less add to it. It serves reduction, so it takes more
// than CSS: selectors, values and the preludes of at-rules are all lists of components.
grammar Css;

stylesheet : item* EOF ;

// Only the brace after it tells `a:hover` from `color:red`, so a declaration too may have a block.
item : declaration | styleRule | ';' ;
declaration : (Name | declaredName) ':' components? (block | ';')? ;
declaredName : Variable ;
styleRule : components (block | ';')? | block ;
block : '{' item* '}' ;

components : selector (',' selector)* ','? ;
selector : component+ ;
component : word | pseudo | '(' inside* ')' | '[' inside* ']' ;
pseudo : ':' ':'? (Name ('(' inside* ')')?)? ;
word
    : Name ('(' inside* ')')?
    | (Variable | AtKeyword | Class | Hash | Number | String | Url | Important | Interpolation | Delimiter)
    ;
inside : component | ',' | ';' | block ;

Comment : ('/*' .*? '*/' | '//' ~[\n]* | '<!--' | '-->') -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;
Url : [uU] [rR] [lL] '(' [ \t\r\n]* (~[ \t\r\n"'()\\] | '\\' .)+ [ \t\r\n]* ')' ;
Variable : ('--' | '$') Letter+ ;
Name : Identifier ;
AtKeyword : '@' Letter+ ;
Class : '.' Identifier ;
Hash : '#' Letter+ ;
Number : [+-]? ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ([eE] [+-]? [0-9]+)? ('%' | Identifier)? ;
String : '"' (~["\\\n] | '\\' .)* '"' | '\'' (~['\\\n] | '\\' .)* '\'' ;
Important : '!' [ \t]* Identifier ;
Interpolation : [#@] '{' (~[{}] | Interpolation)* '}' ;
Delimiter : [~|^$*!<>=]? '=' | ~[ \t\r\n\f:;,(){}[\]"'] ;

fragment Identifier : '-'? ([a-zA-Z_\u0080-\u{10FFFF}] | '\\' ~[\n]) Letter* ;
fragment Letter : [a-zA-Z0-9_\-\u0080-\u{10FFFF}] | '\\' ~[\n] ;
