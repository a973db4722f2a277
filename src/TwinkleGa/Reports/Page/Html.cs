using System.Globalization;
using System.Net;

namespace TwinkleGa.Reports.Page;

/// <summary>Markup. Whatever else goes into a template is escaped, so that users' text stays text.</summary>
internal readonly record struct Html(string Markup)
{
    private const int LongestText = 600;
    private const int LongestWhole = 4000;
    private const int LongestCell = 80;
    private const int MostLines = 40;

    public static Html None => new("");

    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Escape)));

    /// <summary>Text that is worth showing at length, such as a route.</summary>
    public static Html Whole(string text) => new(WebUtility.HtmlEncode(Wording.Elide(text, LongestWhole)));

    /// <summary>Code, with its line ends.</summary>
    public static IEnumerable<Html> Lines(string text) =>
        text.ReplaceLineEndings("\n").Split('\n', MostLines).Select(line => Of($"{line}"));

    public static Html Aside(string? text) => string.IsNullOrEmpty(text) ? None : Of($"""<p class="aside">{text}</p>""");

    public static Html Notice(string? text) => text is null ? None : Of($"""<p class="notice">{text}</p>""");

    public static Html Chip(string kind, string text) => Of($"""<span class="chip {kind}">{text}</span>""");

    public static Html Fact(string name, string value, bool isAnswer = false) =>
        Of($"""<div{new Html(isAnswer ? " class=\"answer\"" : "")}><dt>{name}</dt><dd>{value}</dd></div>""");

    /// <summary>It scrolls sideways where it does not fit.</summary>
    public static Html Table(string kind, IEnumerable<string> headings, IEnumerable<Html> lines) => Of($"""
        <div class="scroll" tabindex="0"><table class="{kind}">
        <thead><tr>{headings.Select(heading => Of($"<th>{heading}</th>"))}</tr></thead>
        <tbody>{lines}</tbody>
        </table></div>
        """);

    public static Html Cell(object? value) => Of($"<td>{Wording.Elide(Wording.Cell(value, 6), LongestCell)}</td>");

    private static object? Escape(object? argument) => argument switch
    {
        Html html => html.Markup,
        IEnumerable<Html> parts => string.Join('\n', parts.Select(part => part.Markup)),
        null or double or int or long => argument,
        _ => WebUtility.HtmlEncode(Wording.Elide(Convert.ToString(argument, CultureInfo.InvariantCulture)!, LongestText)),
    };
}
