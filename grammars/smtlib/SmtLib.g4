// SMT-LIB 2.6. It serves reduction, so it takes more than the standard: the commands that solvers add are
// read as applications.
grammar SmtLib;

script : command* EOF ;

command
    : '(' (
        'assert' term
        | 'declare-const' declaredName sort
        | 'declare-fun' declaredName '(' sort* ')' sort
        | 'define-const' declaredName sort term
        | ('define-fun' | 'define-fun-rec') signature term
        | 'define-funs-rec' '(' ('(' signature ')')* ')' '(' term* ')'
        | 'declare-sort' declaredName Literal?
        | 'define-sort' declaredName '(' declaredName* ')' sort
        | 'declare-datatype' declaredName expression
        | 'declare-datatypes' expression*
        | (Command | Symbol) argument*
    ) ')'
    ;
signature : declaredName '(' sortedVariable* ')' sort ;
sortedVariable : '(' declaredName sort ')' ;
declaredName : Symbol ;
sort : Symbol | '(' ('_' | Symbol | Operator) (sort | Literal)* ')' ;

term : Symbol | Literal | compound ;
compound
    : '(' 'let' '(' binding* ')' term ')'
    | '(' ('forall' | 'exists' | 'lambda') '(' sortedVariable* ')' term ')'
    | '(' '!' term attribute* ')'
    | '(' '_' (term | Operator)+ ')'
    | '(' 'as' term sort ')'
    | '(' head term* attribute* ')'
    ;
head : Symbol | Operator | Literal | compound ;
binding : '(' declaredName term ')' ;
attribute : Keyword (term | '(' ')')? ;
argument : term | Operator | Keyword | '(' (Keyword argument*)? ')' ;
expression : '(' expression* ')' | ~('(' | ')') ;

Command
    : 'check-sat' | 'check-sat-assuming' | 'echo' | 'exit' | 'get-assertions' | 'get-assignment' | 'get-info'
    | 'get-model' | 'get-option' | 'get-proof' | 'get-unsat-assumptions' | 'get-unsat-core' | 'get-value'
    | 'reset-assertions' | 'set-info' | 'set-logic' | 'set-option'
    ;
// The commonest words of the theories are no names, so that they are not renamed.
Operator : 'not' | 'and' | 'or' | 'xor' | 'ite' | 'distinct' | '=>' | '=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' ;
Literal : [0-9]+ ('.' [0-9]*)? | '#x' [0-9a-fA-F]+ | '#b' [01]+ | '"' (~'"' | '""')* '"' | 'true' | 'false' ;
Keyword : ':' Character+ ;
Symbol : Character+ | '|' ~'|'* '|' ;
Comment : ';' ~[\r\n]* -> channel(HIDDEN) ;
Space : [ \t\r\n\f]+ -> skip ;

fragment Character : ~[ \t\r\n\f()|";:] ;
