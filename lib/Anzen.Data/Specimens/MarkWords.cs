namespace Anzen.Data.Specimens;

/// <summary>What a mark says of the number in its row.</summary>
internal enum Censoring
{
    /// <summary>The specimen broke at that value.</summary>
    None,

    /// <summary>The specimen bore that value.</summary>
    Right,

    /// <summary>The specimen did not reach that value.</summary>
    Left,

    /// <summary>It is a bound, but the mark does not say on which side.</summary>
    EitherSide,
}

/// <summary>The marks of censoring, and the headers over them.</summary>
internal static class MarkWords
{
    private static readonly Vocabulary Broke = new(
        """
        f|failed|fail|failure|broke|broken|fracture|fractured|rupture|ruptured|破壊|破断|故障
        破壊の有無|破壊有無|破坏|파괴|bruch|gebrochen|rompu|rotura
        """
    );
    private static readonly Vocabulary Observed = new("=|e|event|observed|exact|detected|uncensored|complete");
    private static readonly Vocabulary Survived = new(
        """
        >|>=|≥|≧|+|s|r|ro|right|right censored|suspended|suspension|runout|survived|survivor|unbroken|intact
        unfailed|no failure|not failed|did not fail|not broken|did not break|no break|未破壊|未破断
        非破壊|破壊せず|破断せず|破壊なし|以上|未破坏|미파괴|durchläufer|kein bruch
        non rompu|sin rotura
        """
    );
    private static readonly Vocabulary FellShort = new(
        """
        <|<=|≤|≦|l|left|left censored|less than|below|below limit|nd|nondetect|not detected|未満|以下
        不検出
        """
    );
    private static readonly Vocabulary Censored = new(
        "c|censored|is censored|打切り|打ち切り|zensiert|censuré|censurado"
    );

    /// <summary>Programs disagree on whether 1 under these headers means that the specimen broke.</summary>
    public static Vocabulary Status { get; } = new("status|cens|censor|censoring|delta|f/s|f or s|ステータス|statut");

    public static Vocabulary Yes { get; } = new("1|yes|y|true|t|x|*|○|〇|✓|はい|有|有り|あり|是|ja|oui|sí|si");

    public static Vocabulary No { get; } = new("0|no|n|false|none|-|×|いいえ|無|無し|なし|否|nein|non");

    /// <summary>Marks that may also mean a side or a grade, and so count only beside clearer ones.</summary>
    public static Vocabulary Weak { get; } = new("+|s|r|l|c|e|f|right|left|below|nd");

    /// <summary>Whether a header or a mark says in so many words that the specimen broke.</summary>
    public static bool SaysBroke(string text) => Broke.Has(text);

    /// <summary>The meaning of a mark, or of "yes" under a header; null if it is not known.</summary>
    public static Censoring? Meaning(string text)
    {
        if (Broke.Has(text) || Observed.Has(text))
            return Censoring.None;
        if (Survived.Has(text))
            return Censoring.Right;
        if (FellShort.Has(text))
            return Censoring.Left;
        return Censored.Has(text) ? Censoring.EitherSide : null;
    }
}
