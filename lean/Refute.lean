-- Each module imports only from those listed below it.
import Refute.Tactic
import Refute.Report
import Refute.Replay
import Refute.Process
import Refute.Instances
import Refute.Translation
import Refute.Signature
import Refute.Facts
import Refute.Tptp
import Refute.Bridges
import Refute.Lemmas
