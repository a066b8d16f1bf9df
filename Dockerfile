# One image for every process of a rack: its arguments are those of `evc`.
#   docker build -t etcs-evc . && docker run --rm etcs-evc demo --headless
FROM python:3.11-slim-bookworm AS requirements
COPY pyproject.toml /
RUN python3 -c "import tomllib; print(*tomllib.load(open('/pyproject.toml', 'rb'))['project']['dependencies'], sep='\n')" \
    > /requirements.txt

FROM python:3.11-slim-bookworm
# The libraries have a layer of their own, which a change of the source leaves as it is.
COPY --from=requirements /requirements.txt /source/
COPY constraints.txt /source/
RUN python3 -m venv /opt/evc \
    && /opt/evc/bin/pip install --no-cache-dir --quiet -c /source/constraints.txt -r /source/requirements.txt
# A new volume takes the owner of the folder on which it is mounted.
RUN useradd --uid 10001 --user-group --groups dialout --home-dir /var/lib/evc --shell /usr/sbin/nologin evc \
    && install -d -o evc -g evc -m 750 /var/lib/evc /etc/evc/keys /etc/evc/shares \
    && cd /etc/evc/shares && install -d -o evc -g evc -m 750 mosquitto evc tiu btm dmi jru rtm \
        tiu-emulator btm-emulator dmi-emulator jru-emulator rtm-emulator
COPY . /source/
RUN /opt/evc/bin/pip install --no-cache-dir --quiet -c /source/constraints.txt /source
ENV PATH=/opt/evc/bin:$PATH EVC_CONFIG=/etc/evc/config.toml EVC_ALIVE_FILE=/dev/shm/evc-alive
USER 10001:10001
WORKDIR /var/lib/evc
# Each process touches this file once a second; in the EVC it is the cycle that does.
HEALTHCHECK --interval=5s --timeout=3s --start-period=20s --retries=2 \
    CMD find "$EVC_ALIVE_FILE" -newermt "5 seconds ago" | grep -q .
ENTRYPOINT ["evc"]
CMD ["run"]
