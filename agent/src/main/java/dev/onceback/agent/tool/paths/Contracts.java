package dev.onceback.agent.tool.paths;

import java.util.List;

/** Says which parameters are completions. */
public interface Contracts {
  List<CallbackParameter> of(Declaration method);
}
