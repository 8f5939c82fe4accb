"""Every operation of finiterank behind the protocol, to show what a right reply looks like."""

import finiterank
from finiterank_properties.conformance import serve

serve(finiterank)
