<routes>
    <vType id="unit" vClass="rail" carFollowModel="Rail" trainType="RB425" length="200" decel="1.2" speedDev="0"/>
    <vehicle id="train" type="unit" depart="0" departPos="250" departSpeed="0">
        <route edges="line"/>
    </vehicle>
</routes>
