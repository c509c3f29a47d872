// JSON, after RFC 8259. Also takes comments, NaN and Infinity, and several values in a row as in JSON Lines.
grammar Json;

document : value* EOF ;
value : object | array | String | Number | 'true' | 'false' | 'null' ;
object : '{' (member (',' member)*)? '}' ;
member : String ':' value ;
array : '[' (value (',' value)*)? ']' ;

String : '"' (~["\\\n] | '\\' .)* '"' ;
Number : '-'? [0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)? | 'NaN' | '-'? 'Infinity' ;
Comment : ('//' ~[\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
Space : [ \t\r\n]+ -> skip ;
