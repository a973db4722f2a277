namespace TwinkleGa.Scripts;

/// <summary>What Set-StrictMode has set. PowerShell offers no public way to ask.</summary>
internal static class StrictMode
{
    private static PrivateMembers.ScopeMembers Members => PrivateMembers.Scopes;

    /// <summary>The version that holds in the current scope of a session state; null when strict mode is off.</summary>
    public static Version? Of(SessionState state)
    {
        var scopes = Members.Internal.GetValue(state);

        // A module does not inherit it from the global scope.
        var outermost = Members.Module.GetValue(scopes);
        for (var scope = Members.Current.GetValue(scopes); scope is not null; scope = Members.Parent.GetValue(scope))
        {
            var version = (Version?)Members.StrictVersion.GetValue(scope);
            if (version is not null || scope == outermost)
            {
                return version?.Major > 0 ? version : null;
            }
        }

        return null;
    }

    public static void Set(SessionState state, Version? version) =>
        Members.StrictVersion.SetValue(Members.Current.GetValue(Members.Internal.GetValue(state)), version);
}
