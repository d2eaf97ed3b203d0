namespace Anzen.Data.Specimens;

/// <summary>The words of a laboratory's sheet. Where they fail, the shape of the numbers decides.</summary>
internal static class SheetWords
{
    /// <summary>What a test usually measures.</summary>
    public static Vocabulary Strength { get; } =
        new(
            """
            strength|resistance|capacity|fc|fci|fcu|fy|fu|uts|ucs|mor|modulus of rupture|強度|強さ|耐力|强度
            강도|festigkeit|résistance|resistencia|resistência|resistenza|sterkte|прочность
            """
        );

    /// <summary>What a test may measure, when there is no column of strengths.</summary>
    public static Vocabulary Outcome { get; } =
        new(
            """
            result|results|value|values|measured|load|force|cycles|hours|life|lifetime|結果|測定値|実測|荷重
            荷载|寿命|回数|ergebnis|messwert|bruchlast|kraft|résultat|charge|resultado|carga
            """
        );

    /// <summary>The whole header of a fatigue life.</summary>
    public static Vocabulary Cycles { get; } =
        new(
            """
            N|Nf|cycles|cycles N|N cycles|cycles to failure|number of cycles|fatigue life|繰返し数|繰返し回数
            破断繰返し数|疲労寿命|lastspielzahl|schwingspielzahl|ciclos
            """
        );

    public static Vocabulary StressOrForce { get; } =
        new("MPa|N/mm2|kPa|GPa|psi|ksi|kgf/cm2|kg/cm2|N|kN|MN|kgf|tf|kip|lbf");

    /// <summary>A value that somebody asked for or worked out, and that no test gave.</summary>
    public static Vocabulary NotMeasured { get; } =
        new(
            """
            design|specified|specification|spec|nominal|require|target|characteristic|allowable|permissible|limit
            expected|assumed|predicted|estimated|calculated|theoretical|criterion|fractile|fck|fcd|fyk|grade|class
            mean|average|avg|deviation|sd|cov|ratio|設計|基準|呼び|規格|規定|要求|目標|所要|特性値
            許容|推定|計算|平均|偏差|強度比|设计|설계|soll|sollwert|sollfestigkeit|nennfestigkeit
            bemessung|charakteristisch|mittelwert|caractéristique|requise|moyenne|diseño|especificada
            característica|promedio|progetto
            """
        );

    /// <summary>A size, a circumstance or another measurement of the specimen.</summary>
    public static Vocabulary Circumstance { get; } =
        new(
            """
            age|days|date|year|diameter|dia|length|height|width|depth|thickness|area|mass|weight|density|slump|air
            temperature|temp|moisture|rebound|schmidt|velocity|upv|modulus|factor|floor|storey|batch|lot|group
            cumulative|percent|材齢|材令|直径|径|高さ|長さ|幅|深さ|面積|質量|重量|密度
            スランプ|空気量|温度|反発|係数|階数|累積|相対|alter|durchmesser|höhe|masse|rohdichte
            rückprall|âge|diamètre|edad|diámetro
            """
        );

    /// <summary>A word that makes a header that of a serial number, as in "test result no".</summary>
    public static Vocabulary Serial { get; } =
        new("no|nr|id|index|row|rownames|serial|unnamed|番号|编号|번호|nummer|#");

    public static Vocabulary Specimen { get; } =
        new(
            """
            specimen|specimens|sample|samples|core|cores|cube|cubes|cylinder|cylinders|test|tests|replicate|trial
            number|供試体|試験体|試験片|試料|コア|本目|回目|试件|probe|éprouvette|probeta
            """
        );

    public static Vocabulary Count { get; } =
        new(
            """
            count|counts|frequency|freq|quantity|qty|tally|occurrences|度数|頻度|個数|本数|件数|数量
            供試体数|試験体数|試料数|データ数|频数|빈도|anzahl|häufigkeit|nombre|effectif
            fréquence|frecuencia|cantidad|frequenza|aantal
            """
        );

    public static Vocabulary LowerBound { get; } =
        new("lower|low|from|min|minimum|left|start|下限|以上|von|untergrenze|desde");

    public static Vocabulary UpperBound { get; } =
        new("upper|high|to|max|maximum|right|end|上限|未満|以下|bis|obergrenze|hasta");

    /// <summary>What may stand beside "lower" and "upper" in the headers of an interval.</summary>
    public static Vocabulary Interval { get; } = new("bound|limit|class|bin|interval|edge|failure");
}
