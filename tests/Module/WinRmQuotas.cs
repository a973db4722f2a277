using System;
using System.Collections;
using System.Collections.Generic;
using System.Management.Automation;
using System.Reflection;

/// <summary>
/// Puts WinRM's quotas on the SSH session that it runs in. PowerShell has the code to enforce them on any transport, but sets them
/// only for WinRM. The session looks a command up for each packet, so as that table's comparer we see it before its first byte.
/// </summary>
public sealed class WinRmQuotas : IEqualityComparer<Guid>
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private IDictionary _commands;

    public static void Impose()
    {
        var mediatorType = typeof(PSObject).Assembly.GetType("System.Management.Automation.Remoting.Server.StdIOProcessMediator");
        var mediator = mediatorType.GetField("s_singletonInstance", Any).GetValue(null);
        var transport = mediatorType.GetField("sessionTM", Any).GetValue(mediator);
        var table = transport.GetType().GetField("_cmdTransportManagers", Any);
        var quotas = new WinRmQuotas();
        quotas._commands = (IDictionary)Activator.CreateInstance(table.FieldType, table.GetValue(transport), quotas);
        table.SetValue(transport, quotas._commands);
    }

    public bool Equals(Guid x, Guid y) => x == y;

    public int GetHashCode(Guid obj)
    {
        foreach (var command in _commands?.Values ?? Array.Empty<object>())
        {
            var received = command.GetType().GetProperty("ReceivedDataCollection", Any).GetValue(command);
            received.GetType().GetProperty("MaximumReceivedObjectSize", Any).SetValue(received, 10 << 20);
            received.GetType().GetProperty("MaximumReceivedDataSize", Any).SetValue(received, 50 << 20);
        }

        return obj.GetHashCode();
    }
}
