namespace TwinkleGa.Rows;

/// <summary>The column Goals, such as "Cost:Minimize, Speed:Maximize". A name may hold a comma, but never a colon.</summary>
internal static class GoalText
{
    private const string Separator = ", ";

    public static string Of(IReadOnlyList<Goal> goals) => string.Join(Separator, goals);

    /// <summary>Null unless the text lists several goals, since the column may be a user's own.</summary>
    public static List<Goal>? Parse(string text)
    {
        List<Goal> goals = [];
        var rest = text + Separator;
        while (rest.Split(':', 2) is [var name, var tail] && tail.Split(Separator, 2) is ["Minimize" or "Maximize", var next] parts)
        {
            goals.Add(new Goal(name, Maximize: parts[0] == "Maximize"));
            rest = next;
        }

        return rest.Length == 0 && goals.Count > 1 ? goals : null;
    }
}
