grammar Calc;

program : statement* EOF ;
statement : 'let' defined '=' value ';' | 'print' value ';' | 'if' value '{' statement* '}' ;
defined : Name ;
value : value ('*' | '/') value | value ('+' | '-') value | '(' value ')' | Name | Number ;

Name : [a-z]+ ;
Number : [0-9]+ ;
Comment : '#' ~[\n]* -> skip ;
Space : [ \t\r\n]+ -> skip ;
