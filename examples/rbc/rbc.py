"""A very small RBC of system version 2.1, to stand where yours will. Usage: rbc.py [PORT]

It speaks the plain framing, and gives every train an authority of 1,000 m from the first group it reports.
"""

import socketserver
import sys

from evc.language.codecs import RADIO

UNKNOWN_LRBG = 2**24 - 1
AUTHORITY = """
15: Q_DIR=1 Q_SCALE=1 V_EMA=0 T_EMA=1023 N_ITER=0 L_ENDSECTION=1000
    Q_SECTIONTIMER=0 Q_ENDTIMER=0 Q_DANGERPOINT=0 Q_OVERLAP=0
21: Q_DIR=1 Q_SCALE=1 D_GRADIENT=0 Q_GDIR=1 G_A=0 N_ITER=1 D_GRADIENT=2000 Q_GDIR=1 G_A=255
27: Q_DIR=1 Q_SCALE=1 D_STATIC=0 V_STATIC=20 Q_FRONT=1 N_ITER=0
    N_ITER=1 D_STATIC=2000 V_STATIC=127 Q_FRONT=1 N_ITER=0
"""


class Session(socketserver.StreamRequestHandler):
    authorised = False
    stamp = 0

    def handle(self):
        while len(head := self.rfile.read(3)) == 3:
            length = int.from_bytes(head[1:]) >> 6  # L_MESSAGE
            fields = dict(reversed(RADIO.decode(head + self.rfile.read(length - 3))["fields"]))
            if answer := self.answer(fields):
                self.stamp = max(self.stamp + 1, fields["T_TRAIN"])
                lrbg = fields.get("NID_LRBG", UNKNOWN_LRBG)
                header = f"NID_MESSAGE={answer[0]} T_TRAIN={self.stamp} M_ACK=0 NID_LRBG={lrbg}"
                self.wfile.write(RADIO.encode_notation(f"{header} {answer[1]}"))

    def answer(self, fields):
        """The number of the answer, and what follows its header."""
        number = fields["NID_MESSAGE"]
        if number == 136 and fields["NID_LRBG"] != UNKNOWN_LRBG and not self.authorised:
            self.authorised = True
            return 3, AUTHORITY
        return {
            155: (32, "M_VERSION=33"),  # session initiation: system version 2.1
            157: (41, ""),  # start of mission report: train accepted
            129: (8, f"T_TRAIN={fields['T_TRAIN']}"),  # train data: acknowledged
            132: (2, "Q_SCALE=1 D_SR=32767"),  # MA request: run in SR, to find a balise group
            156: (39, ""),  # session termination: acknowledged
        }.get(number)


def serve(port, session=Session):
    socketserver.ThreadingTCPServer.allow_reuse_address = True
    socketserver.ThreadingTCPServer.daemon_threads = True
    with socketserver.ThreadingTCPServer(("127.0.0.1", port), session) as server:
        print(f"tcp://127.0.0.1:{server.server_address[1]}", flush=True)
        server.serve_forever()


if __name__ == "__main__":
    serve(int(sys.argv[1]) if sys.argv[1:] else 30993)
