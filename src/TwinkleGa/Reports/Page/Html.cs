using System.Globalization;
using System.Net;

namespace TwinkleGa.Reports.Page;

/// <summary>Markup. Whatever else goes into a template is escaped, so that users' text stays text.</summary>
internal readonly record struct Html(string Markup)
{
    private const int LongestText = 600;
    private const int LongestWhole = 4000;
    private const int MostLines = 40;

    public static Html None => new("");

    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Escape)));

    /// <summary>Text that is worth showing at length, such as a route.</summary>
    public static Html Whole(string text) => new(WebUtility.HtmlEncode(Wording.Elide(text, LongestWhole)));

    /// <summary>Code, with its line ends.</summary>
    public static IEnumerable<Html> Lines(string text) =>
        text.ReplaceLineEndings("\n").Split('\n', MostLines).Select(line => Of($"{line}"));

    private static object? Escape(object? argument) => argument switch
    {
        Html html => html.Markup,
        IEnumerable<Html> parts => string.Join('\n', parts.Select(part => part.Markup)),
        null or double or int or long => argument,
        _ => WebUtility.HtmlEncode(Wording.Elide(Convert.ToString(argument, CultureInfo.InvariantCulture)!, LongestText)),
    };
}
