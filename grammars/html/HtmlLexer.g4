// The tokens of HTML. White space alone is no token, and each line of text is one. The end_tags hook finds
// the tags that have no partner.
lexer grammar HtmlLexer;

options { caseInsensitive = true; }

tokens { LoneOpen, LoneEndOpen }

Comment : '<!--' .*? '-->' -> channel(HIDDEN) ;
CData : '<![cdata[' .*? ']]>' ;
Declaration : '<!' ~[>[-] ~'>'* '>' | '<![' ~[c>] ~'>'* '>' | '<?' ~'>'* '>' ;
EndTagOpen : '</' -> pushMode(Tag) ;
TagOpen : '<' -> pushMode(TagStart) ;
Space : [ \t\r\n\f]+ -> skip ;
Text : Visible ((Visible | [ \t])* Visible)? ;

fragment Visible : ~[< \t\r\n\f] | '<'+ ~[a-z/!?<] ;

// What the tag's `>` returns to is where its text is read.
mode TagStart;

ScriptName : 'script' -> type(Name), mode(Script), pushMode(Tag) ;
StyleName : 'style' -> type(Name), mode(Style), pushMode(Tag) ;
TagName : Word -> type(Name), mode(Tag) ;
NoName : -> skip, mode(Tag) ;

mode Tag;

TagClose : '>' -> popMode ;
EmptyTagClose : '/>' -> popMode ;
Equals : '=' -> pushMode(AttributeValue) ;
Name : Word ;
Stray : '/' ;
TagSpace : [ \t\r\n\f]+ -> skip ;

fragment Word : ~[ \t\r\n\f/>=]+ ;

mode AttributeValue;

Value : ('"' ~'"'* '"' | '\'' ~'\''* '\'' | ~[ \t\r\n\f>"'] ~[ \t\r\n\f>]*) -> popMode ;
ValueSpace : [ \t\r\n\f]+ -> skip ;
NoValue : -> skip, popMode ;

mode Script;

ScriptEnd : '</' -> type(EndTagOpen), mode(Tag) ;
ScriptSpace : [ \t\r\n\f]+ -> skip ;
ScriptText : (~'<' | '<'+ (~[/<] | '/' (~'s' | 's' (~'c' | 'c' ~'r'))))+ ;

mode Style;

StyleEnd : '</' -> type(EndTagOpen), mode(Tag) ;
StyleSpace : [ \t\r\n\f]+ -> skip ;
StyleText : (~'<' | '<'+ (~[/<] | '/' (~'s' | 's' (~'t' | 't' ~'y'))))+ ;
