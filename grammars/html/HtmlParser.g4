// HTML. A tag without a partner, such as <br> or an <li> that is never closed, stands beside what follows it.
parser grammar HtmlParser;

options { tokenVocab = HtmlLexer; }

document : content* EOF ;
content : element | loneTag | Text | ScriptText | StyleText | CData | Declaration ;
element : TagOpen Name attribute* TagClose content* EndTagOpen Name attribute* TagClose ;
loneTag : (LoneOpen | LoneEndOpen) Name attribute* (TagClose | EmptyTagClose) ;
attribute : Name (Equals Value?)? | Stray ;
