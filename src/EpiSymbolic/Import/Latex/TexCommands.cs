using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>What the commands of LaTeX and its usual packages mean in a formula.</summary>
internal static class TexCommands
{
    /// <summary>Marks that divide a display: a new row, a wide gap, a row of dots, and words.</summary>
    public const string Row = @"\\",
        Gap = "&",
        Dots = "...",
        Words = "words";

    /// <summary>The sign that a command or a character stands for.</summary>
    public static string? Sign(string text) =>
        text switch
        {
            "+"
            or "-"
            or "*"
            or "/"
            or "="
            or "<"
            or ">"
            or "("
            or ")"
            or "["
            or "]"
            or ","
            or ";"
            or "."
            or "|"
            or ":" => text,
            @"\cdot" or @"\times" or @"\ast" or @"\cdotp" or @"\bullet" or @"\centerdot" or @"\*" => "*",
            @"\textendash" or @"\textminus" => "-",
            @"\div" or @"\slash" => "/",
            @"\{" or @"\lbrace" => "{",
            @"\}" or @"\rbrace" => "}",
            @"\lbrack" => "[",
            @"\rbrack" => "]",
            @"\lparen" => "(",
            @"\rparen" => ")",
            @"\vert" or @"\lvert" or @"\rvert" or @"\mid" => "|",
            @"\equiv" or @"\coloneqq" or @"\eqqcolon" or @"\triangleq" or @"\doteq" or @"\coloneq" or "≔" or "≡" => "=",
            @"\le" or @"\leq" or @"\leqslant" or @"\leqq" or "≤" => "<=",
            @"\ge" or @"\geq" or @"\geqslant" or @"\geqq" or "≥" => ">=",
            @"\lt" or @"\ll" => "<",
            @"\gt" or @"\gg" => ">",
            @"\ne" or @"\neq" or "≠" => "!=",
            @"\approx" or @"\simeq" or @"\sim" or @"\propto" or "≈" => "~",
            @"\in" or "∈" => "in",
            @"\to" or @"\rightarrow" or @"\longrightarrow" or @"\mapsto" or "→" => "->",
            @"\\" or @"\cr" or @"\newline" or @"\tabularnewline" => Row,
            "&" or @"\quad" or @"\qquad" or @"\hfill" => Gap,
            @"\dots" or @"\ldots" or @"\cdots" or @"\vdots" or @"\dotsc" or @"\dotsb" or "…" or "⋯" => Dots,
            @"\forall" or @"\Rightarrow" or @"\implies" or @"\iff" or @"\Leftrightarrow" or @"\Longrightarrow" => Words,
            _ => null,
        };

    /// <summary>Commands that change only the look of what follows.</summary>
    public static bool IsInvisible(string text) =>
        text
            is " "
                or "\n"
                or "~"
                or "$"
                or TexToken.Paragraph
                or @"\,"
                or @"\;"
                or @"\:"
                or @"\!"
                or @"\ "
                or @"\>"
                or @"\/"
                or @"\enspace"
                or @"\thinspace"
                or @"\medspace"
                or @"\thickspace"
                or @"\negthinspace"
                or @"\negmedspace"
                or @"\negthickspace"
                or @"\displaystyle"
                or @"\textstyle"
                or @"\scriptstyle"
                or @"\nonumber"
                or @"\notag"
                or @"\limits"
                or @"\nolimits"
                or @"\rm"
                or @"\bf"
                or @"\it"
                or @"\sf"
                or @"\cal"
                or @"\mit"
                or @"\allowbreak"
                or @"\relax"
                or @"\small"
                or @"\footnotesize"
                or @"\scriptsize"
                or @"\normalsize"
                or @"\large"
                or @"\strut"
                or @"\mathstrut"
                or @"\xspace"
                or @"\hline"
                or @"\protect"
                or @"\boldmath"
                or @"\unboldmath"
                or @"\smallskip"
                or @"\medskip"
                or @"\bigskip"
                or @"\IEEEnonumber"
                or @"\IEEEyesnumber"
                or @"\IEEEyessubnumber"
                or @"\IEEEnosubnumber"
                or @"\footnotemark"
                or @"\qedhere"
                or @"\noindent"
                or @"\nobreak"
                or @"\displaybreak"
                or @"\allowdisplaybreaks"
                or @"\MoveEqLeft"
                or @"\hfil"
                or @"\pause"
                or @"\centering";

    /// <summary>Commands whose one argument is not part of the formula.</summary>
    public static bool HidesArgument(string text) =>
        text
            is @"\label"
                or @"\tag"
                or @"\color"
                or @"\phantom"
                or @"\hphantom"
                or @"\vphantom"
                or @"\vspace"
                or @"\noalign"
                or @"\mspace"
                or @"\textcolor"
                or @"\colorbox"
                or @"\footnote"
                or @"\cite"
                or @"\si"
                or @"\unit"
                or @"\eqref"
                or @"\ref";

    /// <summary>Commands that only dress their argument.</summary>
    public static bool ShowsArgument(string text) =>
        text
            is @"\mathbf"
                or @"\boldsymbol"
                or @"\bm"
                or @"\pmb"
                or @"\mathsf"
                or @"\mathtt"
                or @"\mathnormal"
                or @"\boxed"
                or @"\alert"
                or @"\ensuremath"
                or @"\smash"
                or @"\mathop"
                or @"\mathord"
                or @"\mathrel"
                or @"\mathbin"
                or @"\lefteqn"
                or @"\mathllap"
                or @"\mathrlap"
                or @"\mathclap"
                or @"\shoveleft"
                or @"\shoveright"
                or @"\bold"
                or @"\mathbfit"
                or @"\symbf"
                or @"\eqalign"
                or @"\eqalignno"
                or @"\mathinner";

    public static bool IsText(string text) =>
        text
            is @"\text"
                or @"\textrm"
                or @"\textit"
                or @"\textbf"
                or @"\textnormal"
                or @"\textsf"
                or @"\textsc"
                or @"\textup"
                or @"\texttt"
                or @"\mbox"
                or @"\hbox"
                or @"\emph"
                or @"\intertext"
                or @"\shortintertext";

    public static bool IsUpright(string text) =>
        text is @"\mathrm" or @"\mathit" or @"\operatorname" or @"\mathup" or @"\symup";

    public static bool IsScriptFont(string text) => text is @"\mathcal" or @"\mathscr" or @"\mathbb" or @"\mathfrak";

    public static bool IsFraction(string text) =>
        text is @"\frac" or @"\dfrac" or @"\tfrac" or @"\cfrac" or @"\nicefrac" or @"\sfrac" or @"\mfrac";

    /// <summary>The derivative commands of the physics, derivative, diffcoeff, esdiff and commath packages.</summary>
    public static bool IsDerivative(string text) =>
        text
            is @"\dv"
                or @"\derivative"
                or @"\odv"
                or @"\diff"
                or @"\od"
                or @"\dod"
                or @"\tod"
                or @"\pdv"
                or @"\diffp"
                or @"\pd";

    public static bool IsSize(string text) =>
        text is @"\left" or @"\right" or @"\middle" or @"\mleft" or @"\mright"
        || text.TrimEnd('l', 'r', 'm') is @"\big" or @"\Big" or @"\bigg" or @"\Bigg";

    public static bool IsFunction(string word) =>
        word
            is "exp"
                or "log"
                or "ln"
                or "min"
                or "max"
                or "sqrt"
                or "sin"
                or "cos"
                or "tan"
                or "sinh"
                or "cosh"
                or "tanh"
                or "arctan";

    public static bool IsConnective(string word) =>
        word.ToLowerInvariant()
            is "and"
                or "where"
                or "with"
                or "for"
                or "if"
                or "when"
                or "otherwise"
                or "here"
                or "in"
                or "on"
                or "or"
                or "else";

    /// <summary>The mark that an accent adds to a name.</summary>
    public static string? Accent(string text) =>
        text switch
        {
            @"\bar" or @"\overline" => "bar",
            @"\hat" or @"\widehat" => "hat",
            @"\tilde" or @"\widetilde" => "tilde",
            @"\check" or @"\breve" or @"\vec" or @"\underline" => text[1..],
            _ => null,
        };

    /// <summary>The name of the letter that a command stands for.</summary>
    public static string? Letter(string text) =>
        text switch
        {
            @"\ell" => "ell",
            @"\infty" or "∞" => "inf",
            @"\imath" or @"\jmath" => text[1..2],
            @"\dd" or @"\d" or @"\dif" or @"\ud" or @"\rmd" or @"\differential" => "d",
            @"\rme" or @"\e" => "e",
            ['\\', 'u' or 'U', 'p', .. var rest] when Letter('\\' + rest) is { Length: > 1 } upright => upright,
            ['\\', 'v', 'a', 'r', .. var rest] when Names.IsGreekName(rest) => text[1..],
            ['\\', .. var name] when Names.IsGreekName(name) => name,
            _ => null,
        };

    /// <summary>Why a command that has no meaning here is refused.</summary>
    public static string Refusal(string text) =>
        text switch
        {
            @"\int" or @"\iint" or "∫" =>
                "an integral, such as a distributed delay, is not part of an ordinary differential equation",
            @"\nabla" or @"\partial" or "∂" or "∇" or @"\triangle" =>
                "a derivative in space or age makes this a partial differential equation",
            @"\pm" or @"\mp" or "±" => "a sign that is both plus and minus has two readings",
            InlineTail.Unfinished => "the formula seems to go on in the text; put all of it between the dollar signs",
            @"\prod" => "a product over an index is read only in .epi files",
            ['\\', ..] =>
                $"the command {text} is not known; if it is a macro from another file, copy its definition here",
            _ => $"the character '{text}' cannot stand in a formula",
        };
}
