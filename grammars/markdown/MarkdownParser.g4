// CommonMark, with GitHub's tables. Any text is Markdown. A heading holds what follows it, and a line the
// lines that are indented under it.
parser grammar MarkdownParser;

options { tokenVocab = MarkdownLexer; }

document : block* section4* section3* section2* section1* EOF ;
section1 : Heading1 line block* section4* section3* section2* ;
section2 : Heading2 line block* section4* section3* ;
section3 : Heading3 line block* section4* ;
section4 : Heading4 line block* ;

block : (Quote+ heading? inline* | inline+) Newline nested? | nested ;
nested : Indent (block | heading line)* Dedent ;
heading : Heading1 | Heading2 | Heading3 | Heading4 ;
line : inline* Newline ;
inline : link | Word | Code | Fence | Pipe | Emphasis | OpenLabel | Target ;
link : OpenLabel (Word | Code | Emphasis)* Target ;
