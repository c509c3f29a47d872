// XML 1.0. White space alone between tags is no token, so that it weighs nothing.
lexer grammar XmlLexer;

Comment : '<!--' .*? '-->' -> channel(HIDDEN) ;
CData : '<![CDATA[' .*? ']]>' ;
Instruction : '<?' .*? '?>' ;
DoctypeOpen : '<!DOCTYPE' -> pushMode(Doctype) ;
EndTagOpen : '</' -> pushMode(Tag) ;
TagOpen : '<' -> pushMode(Tag) ;
Reference : '&' ~[ \t\r\n<&;]+ ';' ;
Space : [ \t\r\n]+ -> skip ;
Text : ~[<& \t\r\n] (~[<&]* ~[<& \t\r\n])? ;

mode Tag;
TagClose : '>' -> popMode ;
EmptyTagClose : '/>' -> popMode ;
Equals : '=' ;
Colon : ':' ;
Value : '"' ~[<"]* '"' | '\'' ~[<']* '\'' ;
Name : [a-zA-Z_\u0080-\u{10FFFF}] [a-zA-Z0-9_.\-\u0080-\u{10FFFF}]* ;
TagSpace : [ \t\r\n]+ -> skip ;

mode Doctype;
DoctypeClose : '>' -> popMode ;
SubsetOpen : '[' ;
SubsetClose : ']' ;
DoctypeComment : '<!--' .*? '-->' -> channel(HIDDEN) ;
Markup : '<!' [A-Z] (~["'>] | Literal)* '>' | '<?' .*? '?>' ;
Literal : '"' ~["]* '"' | '\'' ~[']* '\'' ;
DoctypeWord : ~[ \t\r\n"'<>[\]]+ ;
DoctypeSpace : [ \t\r\n]+ -> skip ;
