using System.Globalization;
using System.Net;

namespace TwinkleGa.Reports.Page;

/// <summary>Markup. Whatever else goes into a template is escaped, so that users' text stays text.</summary>
internal readonly record struct Html(string Markup)
{
    private const int LongestText = 600;

    public static Html None => new("");

    public static Html Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Escape)));

    private static object? Escape(object? argument) => argument switch
    {
        Html html => html.Markup,
        IEnumerable<Html> parts => string.Join('\n', parts.Select(part => part.Markup)),
        null or double or int or long => argument,
        _ => WebUtility.HtmlEncode(Wording.Elide(Convert.ToString(argument, CultureInfo.InvariantCulture)!, LongestText)),
    };
}
